package org.ringside.server.ingest.rtmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.HashMap;
import java.util.Map;

/** As much of AMF0, the syntax of RTMP's commands, as publishers use. */
final class Amf {
  /** Stands for null and undefined. */
  static final Object NOTHING = new Object();

  private static final int NUMBER = 0;
  private static final int BOOLEAN = 1;
  private static final int STRING = 2;
  private static final int OBJECT = 3;
  private static final int NULL = 5;
  private static final int UNDEFINED = 6;
  private static final int MAP = 8;
  private static final int OBJECT_END = 9;
  private static final int LIST = 10;
  private static final int MAX_DEPTH = 8;

  private Amf() {}

  static Object read(ByteBuf in) {
    return read(in, 0);
  }

  private static Object read(ByteBuf in, int depth) {
    return switch (depth > MAX_DEPTH ? -1 : in.readByte()) {
      case NUMBER -> in.readDouble();
      case BOOLEAN -> in.readBoolean();
      case STRING -> readText(in);
      case OBJECT -> readObject(in, depth);
      case MAP -> readObject(in.skipBytes(Integer.BYTES), depth);
      case NULL, UNDEFINED -> NOTHING;
      case LIST -> {
        for (int left = in.readInt(); left > 0; left--) {
          read(in, depth + 1);
        }
        yield NOTHING;
      }
      default -> throw new CorruptedFrameException("not a publisher's AMF");
    };
  }

  private static Map<String, Object> readObject(ByteBuf in, int depth) {
    Map<String, Object> fields = new HashMap<>();
    for (String key = readText(in); !key.isEmpty(); key = readText(in)) {
      fields.put(key, read(in, depth + 1));
    }
    in.skipBytes(1);
    return fields;
  }

  private static String readText(ByteBuf in) {
    return in.readCharSequence(in.readUnsignedShort(), UTF_8).toString();
  }

  static ByteBuf of(Object... values) {
    ByteBuf out = Unpooled.buffer();
    for (Object value : values) {
      write(value, out);
    }
    return out;
  }

  private static void write(Object value, ByteBuf out) {
    if (value instanceof Number number) {
      out.writeByte(NUMBER).writeDouble(number.doubleValue());
    } else if (value instanceof String text) {
      writeText(text, out.writeByte(STRING));
    } else if (value instanceof Map<?, ?> fields) {
      out.writeByte(OBJECT);
      fields.forEach((key, field) -> write(field, writeText(key.toString(), out)));
      out.writeMedium(OBJECT_END);
    } else {
      out.writeByte(NULL);
    }
  }

  private static ByteBuf writeText(String text, ByteBuf out) {
    byte[] bytes = text.getBytes(UTF_8);
    return out.writeShort(bytes.length).writeBytes(bytes);
  }
}
