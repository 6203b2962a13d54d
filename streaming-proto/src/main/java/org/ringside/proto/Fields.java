package org.ringside.proto;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;

/** The fields that records are made of. Each length is checked before it is used. */
final class Fields {
  /** What JavaScript counts exactly. */
  private static final long MAX_UINT = (1L << 53) - 1;

  private Fields() {}

  static void writeUint(ByteBuf out, long value) {
    if (value < 0 || value > MAX_UINT) {
      throw new IllegalArgumentException(value + " does not fit a uint");
    }
    long rest = value;
    for (; rest >= 128; rest >>>= 7) {
      out.writeByte((int) (rest & 127) | 128);
    }
    out.writeByte((int) rest);
  }

  static long readUint(ByteBuf in) {
    long value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      int next = require(in, 1).readUnsignedByte();
      value |= (long) (next & 127) << shift;
      if (next < 128 && value <= MAX_UINT) {
        return value;
      }
    }
    throw new FormatException("a number is too large");
  }

  static int readInt(ByteBuf in) {
    long value = readUint(in);
    if (value > Integer.MAX_VALUE) {
      throw new FormatException(value + " is too large for a count, length or index");
    }
    return (int) value;
  }

  static void writeBytes(ByteBuf out, byte[] bytes) {
    writeUint(out, bytes.length);
    out.writeBytes(bytes);
  }

  static ByteBuf readSlice(ByteBuf in) {
    int length = readInt(in);
    return require(in, length).readSlice(length);
  }

  static Bytes readBytes(ByteBuf in) {
    ByteBuf slice = readSlice(in);
    byte[] bytes = new byte[slice.readableBytes()];
    slice.readBytes(bytes);
    return new Bytes(bytes);
  }

  static void writeText(ByteBuf out, String text) {
    writeBytes(out, text.getBytes(UTF_8));
  }

  static String readText(ByteBuf in) {
    return readSlice(in).toString(UTF_8);
  }

  static ByteBuf require(ByteBuf in, int length) {
    if (in.readableBytes() < length) {
      throw new FormatException("a record is cut short");
    }
    return in;
  }
}
