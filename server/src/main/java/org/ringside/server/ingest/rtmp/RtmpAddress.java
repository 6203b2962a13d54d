package org.ringside.server.ingest.rtmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.security.MessageDigest;
import java.util.stream.Stream;

/**
 * Where one camera's publisher is awaited.
 *
 * @param path what stands before the key; empty to take any
 */
public record RtmpAddress(String host, int port, String path, String key) {
  /** Senders split a URL into application and name in different places, and may escape the key. */
  boolean admits(String application, String name) {
    String sent = application.replaceFirst("/$", "") + "/" + name;
    String before = path.isEmpty() ? sent.substring(0, sent.indexOf('/')) : path;
    byte[] expected = (before + "/" + key).getBytes(UTF_8);
    return Stream.of(sent, sent.replaceFirst("(?s)\\?.*", ""), unescaped(sent))
        .anyMatch(reading -> MessageDigest.isEqual(reading.getBytes(UTF_8), expected));
  }

  private static String unescaped(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }

  @Override
  public String toString() {
    return "rtmp://" + host + ":" + port + "/…";
  }
}
