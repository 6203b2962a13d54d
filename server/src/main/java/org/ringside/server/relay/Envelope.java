package org.ringside.server.relay;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.ringside.proto.Bytes;
import org.ringside.proto.FormatException;

/** A letter and its body, which travel as the letter's length, its JSON and the body's bytes. */
record Envelope(Letter letter, Bytes body) {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  static byte[] seal(Letter letter, List<byte[]> body) {
    try {
      byte[] json = JSON.writeValueAsBytes(letter);
      ByteBuffer bytes =
          ByteBuffer.allocate(
              Integer.BYTES + json.length + body.stream().mapToInt(part -> part.length).sum());
      bytes.putInt(json.length).put(json);
      body.forEach(bytes::put);
      return bytes.array();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Envelope open(byte[] bytes) {
    int length = bytes.length < Integer.BYTES ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (length < 0 || length > bytes.length - Integer.BYTES) {
      throw new FormatException("a letter is cut short");
    }
    try {
      return new Envelope(
          JSON.readValue(bytes, Integer.BYTES, length, Letter.class),
          new Bytes(Arrays.copyOfRange(bytes, Integer.BYTES + length, bytes.length)));
    } catch (IOException e) {
      throw new FormatException("a letter is malformed, or from a later version", e);
    }
  }
}
