package org.ringside.server.probe;

import io.vertx.core.http.WebSocketConnectOptions;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;

/** A stream's WebSocket address, from the forms in which people have it to hand. */
record StreamAddress(boolean secure, String host, int port, String path) {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(?:ws|http)(s?)://([\\w.-]+|\\[[\\w:.]+])(?::(\\d{1,5}))?(/[^#]*)(?:#.*)?");
  private static final Pattern UNSAFE =
      Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%/?&=.~+:@,;!$'()*-]");
  private static final int HIGHEST_PORT = 65535;

  /** Takes the player's page for its socket, and a name with spaces or accents as it is typed. */
  static StreamAddress parse(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()
        || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > HIGHEST_PORT)) {
      throw new InputException(
          "\"" + url + "\" is not a stream's address. Give one like ws://127.0.0.1:8080/ws/demo.");
    }
    boolean secure = !parts.group(1).isEmpty();
    int port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : secure ? 443 : 80;
    String path =
        UNSAFE
            .matcher(parts.group(4).replaceFirst("/watch/(?=[^/]+$)", "/ws/"))
            .replaceAll(
                unsafe ->
                    URLEncoder.encode(unsafe.group(), StandardCharsets.UTF_8).replace("+", "%20"));
    return new StreamAddress(secure, parts.group(2).toLowerCase(Locale.ROOT), port, path);
  }

  WebSocketConnectOptions options() {
    return new WebSocketConnectOptions()
        .setSsl(secure)
        .setHost(host.replaceAll("[\\[\\]]", ""))
        .setPort(port)
        .setURI(path);
  }

  /** Without the query, which may hold a token. */
  @Override
  public String toString() {
    return (secure ? "wss://" : "ws://") + host + ":" + port + path.replaceFirst("\\?.*", "");
  }
}
