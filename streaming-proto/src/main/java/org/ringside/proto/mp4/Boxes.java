package org.ringside.proto.mp4;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The boxes of ISO/IEC 14496-12. JCodec's own are QuickTime's, which browsers take less kindly to.
 */
final class Boxes {
  private Boxes() {}

  static byte[] box(String type, byte[]... contents) {
    byte[] body = join(contents);
    return join(words(body.length + 8), text(type), body);
  }

  /** Big-endian, four bytes each. */
  static byte[] words(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] text(String ascii) {
    return ascii.getBytes(StandardCharsets.US_ASCII);
  }

  static byte[] zeros(int count) {
    return new byte[count];
  }

  static byte[] join(byte[]... parts) {
    return ByteBufUtil.getBytes(Unpooled.wrappedBuffer(parts));
  }
}
