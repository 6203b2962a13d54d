package org.ringside.server.cues;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.ringside.server.media.MediaException;

/** One picture's cues as H.264 user data: a UUID, a version, a checksum and the coded cues. */
public final class CueMessage {
  static final int VERSION = 1;

  /** It has no zero byte, so H.264's escaping leaves it as it is and a search finds it. */
  static final byte[] UUID = HexFormat.of().parseHex("7c1d5e9ab34f4c62a8d1e6f2359b8c47");

  private static final int HEADER_BYTES = UUID.length + 3;

  private CueMessage() {}

  public static byte[] write(Cues cues) {
    RangeCoder coder = RangeCoder.writing();
    new CueSyntax(coder).cues(cues);
    byte[] body = coder.finish();
    return ByteBuffer.allocate(HEADER_BYTES + body.length)
        .put(UUID)
        .put((byte) VERSION)
        .putShort(checksum(body, 0))
        .put(body)
        .array();
  }

  /**
   * The cues among a picture's user data; null if there are none, or only damaged ones.
   *
   * @throws MediaException for another version
   */
  public static @Nullable Cues read(List<byte[]> userData) {
    for (byte[] message : userData) {
      if (message.length > HEADER_BYTES
          && Arrays.equals(message, 0, UUID.length, UUID, 0, UUID.length)) {
        return read(message);
      }
    }
    return null;
  }

  private static @Nullable Cues read(byte[] message) {
    int version = message[UUID.length] & 255;
    if (version != VERSION) {
      throw new MediaException(
          "its depth cues are of version %d, but this Ringside reads version %d (update Ringside)"
              .formatted(version, VERSION));
    }
    if (ByteBuffer.wrap(message).getShort(UUID.length + 1) != checksum(message, HEADER_BYTES)) {
      return null;
    }
    try {
      return new CueSyntax(RangeCoder.reading(message, HEADER_BYTES)).cues(CueSyntax.BLANK);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static short checksum(byte[] bytes, int start) {
    CRC32 crc = new CRC32();
    crc.update(bytes, start, bytes.length - start);
    return (short) crc.getValue();
  }
}
