package org.ringside.server.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.Source;
import org.ringside.server.ingest.rtmp.RtmpAddress;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;

/**
 * How a URL is opened. Sources with equal addresses share one feed.
 *
 * @param rtmpPush where publishers are awaited, if FFmpeg is to read them and not a URL
 */
record FeedAddress(String scheme, Kind kind, MediaInput input, @Nullable RtmpAddress rtmpPush) {
  private static final int MIN_PASSPHRASE_BYTES = 10;
  private static final int MAX_PASSPHRASE_BYTES = 79;
  private static final int RTMP_PORT = 1935;
  private static final Pattern LISTENS =
      Pattern.compile("(?s).*[?&](listen(=1)?|mode=listener)(&.*)?");
  private static final Pattern RTMP_PARTS =
      Pattern.compile("(?s)(\\[.*]|[^:/?]*)(?::(\\d{1,5}))?(?:/([^?]*?))?/*(\\?.*)?");

  /** Who connects to whom. */
  enum Kind {
    PULL,
    LISTEN,
    /** The port is held for as long as it is read, so there is never a second connection. */
    DATAGRAMS,
    RTMP_PUSH
  }

  static FeedAddress of(Source source, Function<String, @Nullable String> environment) {
    Connection keys = source.connection();
    UrlSecrets secrets = new UrlSecrets(source.location(), keys, environment);
    String scheme = LiveUrls.scheme(source.location());
    Map<String, String> options = LiveUrls.options(scheme);
    boolean listens = keys.push() || LISTENS.matcher(secrets.address()).matches();
    String secret = secrets.secret();
    if (keys.push() && !scheme.matches("srt|rtmp")) {
      throw new MediaException("only srt and rtmp can be pushed");
    }
    if (secret != null && !scheme.matches("srt|rtmps?")) {
      throw new MediaException(
          "only srt and rtmp take a \"secret\"; a login is \"user\" and \"password\"");
    }
    if (scheme.equals("rtmp") && listens) {
      MediaInput flv = new MediaInput("", "live_flv", options, Long.MAX_VALUE);
      return new FeedAddress(scheme, Kind.RTMP_PUSH, flv, rtmpPush(secrets.address(), secret));
    }
    if (scheme.equals("srt")) {
      addSrt(options, keys.push(), secret, secrets.address());
    } else if (secret != null) {
      options.put("rtmp_playpath", secret);
      options.put("rtmp_app", secrets.address().replaceFirst("^[^/]*/?", ""));
    }
    if (keys.transport() != Connection.Transport.AUTO) {
      options.remove("rtsp_flags");
      options.put("rtsp_transport", keys.transport() == Connection.Transport.TCP ? "tcp" : "udp");
    }
    Kind kind = scheme.equals("udp") ? Kind.DATAGRAMS : listens ? Kind.LISTEN : Kind.PULL;
    return new FeedAddress(
        scheme, kind, new MediaInput(secrets.url(), null, options, Long.MAX_VALUE), null);
  }

  private static void addSrt(
      Map<String, String> options, boolean push, @Nullable String secret, String address) {
    if (secret != null) {
      int bytes = secret.getBytes(UTF_8).length;
      if (bytes < MIN_PASSPHRASE_BYTES || bytes > MAX_PASSPHRASE_BYTES) {
        throw new MediaException("SRT takes a secret of 10 to 79 characters");
      }
      options.put("passphrase", secret);
    } else if (push && !address.matches("(?s).*[?&]passphrase=[^&].*")) {
      throw noSecret();
    }
    if (push) {
      options.put("mode", "listener");
    }
  }

  /** Without a secret beside it, the last part of a path such as live/KEY is the key. */
  private static RtmpAddress rtmpPush(String address, @Nullable String secret) {
    Matcher parts = RTMP_PARTS.matcher(address);
    int port =
        !parts.matches()
            ? 0
            : parts.group(2) == null ? RTMP_PORT : Integer.parseInt(parts.group(2));
    if (port < 1 || port > 65_535) {
      throw new MediaException("it is not of the form rtmp://0.0.0.0:1935/live");
    }
    String path = parts.group(3) == null ? "" : parts.group(3);
    int slash = path.lastIndexOf('/');
    if (secret == null && slash < 0) {
      throw noSecret();
    }
    String host = parts.group(1).isEmpty() ? "0.0.0.0" : parts.group(1);
    return secret == null
        ? new RtmpAddress(host, port, path.substring(0, slash), path.substring(slash + 1))
        : new RtmpAddress(host, port, path, secret);
  }

  private static MediaException noSecret() {
    return new MediaException("a push needs a \"secret\", or anybody could publish to it");
  }

  /** RTSP sends only the streams that are asked for. */
  MediaInput input(boolean video, boolean sound) {
    return input.withOption(
        "allowed_media_types", !sound ? "video" : video ? "video+audio" : "audio");
  }
}
