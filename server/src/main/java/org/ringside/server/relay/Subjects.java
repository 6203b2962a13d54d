package org.ringside.server.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The NATS subjects of one run of a stream. A restarted origin has a new run, so nothing of the old
 * one can be taken for its own. Each subject has one sender.
 */
record Subjects(String stream, String run) {
  private static final String ROOT = "ringside.v1.";
  static final String ALL_HELLOS = ROOT + "hello.*.*";
  private static final Pattern SAFE = Pattern.compile("[\\w-]{1,64}");
  private static final int HASH_BYTES = 12;

  /** A name as one word of a subject: itself where NATS can take that, or else a hash. */
  static String word(String name) {
    if (SAFE.matcher(name).matches()) {
      return name;
    }
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(name.getBytes(UTF_8));
      return "~" + HexFormat.of().formatHex(hash, 0, HASH_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static String newId() {
    return Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
  }

  String hello() {
    return under("hello");
  }

  String tick() {
    return under("out") + ".tick";
  }

  String track(String key, boolean anchors) {
    return under("out") + ".track." + key + (anchors ? ".anchors" : ".rest");
  }

  String toEdge(String edge) {
    return under("out") + ".edge." + word(edge);
  }

  String fromEdge(String edge) {
    return under("in") + "." + word(edge);
  }

  String fromAnyEdge() {
    return under("in") + ".*";
  }

  private String under(String branch) {
    return ROOT + branch + "." + word(stream) + "." + word(run);
  }
}
