package org.ringside.server.ingest;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.server.media.MediaException;

/** How each protocol is opened. Their options differ in name and unit, so none is shared. */
final class LiveUrls {
  /** Containers that cameras send. Others, such as playlists of files, stay shut. */
  private static final String CONTAINERS =
      "mpegts,rtsp,flv,live_flv,mpjpeg,mjpeg,jpeg_pipe,h264,hevc,matroska,mov,nut,yuv4mpegpipe,hls,"
          + "aac,mp3,ogg,wav,flac";

  /** In 188-byte units: 2.4 MB, as the reader may be kept from its socket for a moment. */
  private static final String UDP_QUEUE = "12800";

  /** The host is what follows the last @, since a password may hold any character. */
  private static final Pattern PARTS = Pattern.compile("(?s)([^:]*://)(?:.*@)?([^/?#]*)(.*)");

  private static final Pattern HOST = Pattern.compile("([\\w.-]*|\\[[\\w:.%]*])(:\\d+)?");

  private LiveUrls() {}

  static Map<String, String> options(String scheme) {
    Map<String, String> options = new HashMap<>();
    options.put("format_whitelist", CONTAINERS);
    // Whatever probing leaves unknown comes with the first picture. Zero would mean 5 s.
    options.put("analyzeduration", "200000");
    options.put("probesize", "1000000");
    options.put("fpsprobesize", "3");
    // Each input would unwrap stamps from where it joined, and shared ones would then differ.
    options.put("correct_ts_overflow", "0");
    options.putAll(
        switch (scheme) {
          case "udp" ->
              Map.of(
                  "protocol_whitelist", "udp",
                  "buffer_size", "4194304",
                  "fifo_size", UDP_QUEUE,
                  "overrun_nonfatal", "1");
          case "tcp", "srt" -> Map.of("protocol_whitelist", scheme);
          case "rtsp", "rtsps" ->
              Map.of(
                  "protocol_whitelist",
                  "rtsp,rtsps,tcp,tls,rtp,udp",
                  "rtsp_flags",
                  "prefer_tcp",
                  "buffer_size",
                  "4194304");
          case "rtmp", "rtmps" -> Map.of("protocol_whitelist", "rtmp,rtmps,tcp,tls");
          case "http", "https" -> Map.of("protocol_whitelist", "http,https,tcp,tls");
          default ->
              throw new MediaException(
                  "its protocol is not one of rtsp, srt, rtmp, udp, tcp, http and https");
        });
    return options;
  }

  /** Protocol, host and port only: logins, stream keys and tokens turn up in all the rest. */
  static String withoutSecrets(String url) {
    Matcher parts = PARTS.matcher(url);
    if (!parts.matches()) {
      return "a URL";
    }
    // An @ beyond the first /, ? or # may be in a key or a passphrase, and what follows it no host.
    boolean doubtful = url.substring(parts.end(1)).matches("(?s).*[/?#].*@.*");
    boolean plain = !doubtful && HOST.matcher(parts.group(2)).matches();
    return parts.group(1) + (plain ? parts.group(2) + (parts.group(3).isEmpty() ? "" : "/…") : "…");
  }

  static String scheme(String url) {
    return url.substring(0, url.indexOf(':')).toLowerCase(Locale.ROOT);
  }
}
