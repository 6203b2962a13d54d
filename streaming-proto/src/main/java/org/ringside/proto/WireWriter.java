package org.ringside.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.ringside.proto.Fields.writeBytes;
import static org.ringside.proto.Fields.writeText;
import static org.ringside.proto.Fields.writeUint;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.function.Consumer;

/** Frames messages as records, which may be joined in any number. */
public final class WireWriter {
  static final int START_CODE_BYTES = 4;

  private WireWriter() {}

  public static byte[] frame(Catalog catalog) {
    return record(
        RecordType.CATALOG, out -> out.writeBytes(CatalogJson.write(catalog).getBytes(UTF_8)));
  }

  public static byte[] frame(Stamp stamp) {
    return record(
        RecordType.INSTANT,
        out -> {
          writeUint(out, stamp.epoch());
          writeUint(out, stamp.group());
          writeUint(out, stamp.codingIndex());
          writeUint(out, stamp.displayIndex());
          writeUint(out, stamp.frame());
          writeUint(out, stamp.captureTimeUs());
          writeUint(out, stamp.arrivalTimeUs());
          writeUint(out, stamp.plateGroup() ? 1 : 0);
        });
  }

  /** The picture's record, after that of its header or recipe if it has one. */
  public static byte[] frame(CodedPicture picture) {
    return ByteBufUtil.getBytes(records(picture));
  }

  /** The length of {@link #frame(CodedPicture)}, found without copying the picture. */
  public static int length(CodedPicture picture) {
    return records(picture).readableBytes();
  }

  private static ByteBuf records(CodedPicture picture) {
    ByteBuf head = Unpooled.buffer();
    GroupHeader header = picture.header();
    if (header != null) {
      head.writeBytes(frame(picture.track(), header));
    } else if (picture.recipe().method() != Recipe.Method.NONE) {
      head.writeBytes(record(RecordType.PICTURE_RECIPE, out -> writeRecipe(out, picture.recipe())));
    }
    ByteBuf track = Unpooled.buffer(Integer.BYTES);
    writeUint(track, picture.track());
    ByteBuf slices =
        Unpooled.wrappedBuffer(picture.accessUnit().array()).skipBytes(START_CODE_BYTES);
    writeUint(head.writeByte(RecordType.PICTURE), track.readableBytes() + slices.readableBytes());
    return Unpooled.wrappedBuffer(head, track, slices);
  }

  public static byte[] frame(CodedSound sound) {
    return record(
        RecordType.SOUND,
        out -> {
          writeUint(out, sound.track());
          writeUint(out, sound.startTimeUs());
          out.writeBytes(sound.frame().array());
        });
  }

  /** The stamp, all the pictures and the sound. */
  public static byte[] frame(CodedInstant instant) {
    return ByteBufUtil.getBytes(write(instant, Unpooled.buffer()));
  }

  /** Appends {@link #frame(CodedInstant)} to a buffer, and returns that. */
  public static ByteBuf write(CodedInstant instant, ByteBuf out) {
    out.writeBytes(frame(instant.stamp()));
    instant.pictures().forEach(picture -> out.writeBytes(records(picture)));
    instant.sound().forEach(sound -> out.writeBytes(frame(sound)));
    return out;
  }

  /** A record that says nothing, to measure a link with. */
  public static byte[] padding(int bytes) {
    return record(RecordType.PADDING, out -> out.writeZero(bytes));
  }

  private static byte[] frame(int track, GroupHeader header) {
    return record(
        RecordType.GROUP_HEADER,
        out -> {
          writeUint(out, track);
          writeBytes(out, header.parameterSets().array());
          writeRecipe(out, header.recipe());
        });
  }

  private static void writeRecipe(ByteBuf out, Recipe recipe) {
    writeUint(out, recipe.method().wireCode);
    if (recipe.method() == Recipe.Method.NONE) {
      return;
    }
    out.writeInt(recipe.hash());
    writeUint(out, recipe.dependencies().size());
    for (Recipe.Dependency dependency : recipe.dependencies()) {
      writeText(out, dependency.view());
      writeUint(out, dependency.kind().wireCode);
      writeUint(out, dependency.group());
    }
    writeBytes(out, recipe.parameters().array());
  }

  private static byte[] record(int type, Consumer<ByteBuf> writeFields) {
    ByteBuf fields = Unpooled.buffer();
    writeFields.accept(fields);
    ByteBuf record = Unpooled.buffer(fields.readableBytes() + 6).writeByte(type);
    writeUint(record, fields.readableBytes());
    return ByteBufUtil.getBytes(record.writeBytes(fields));
  }

  public static byte[] join(List<byte[]> records) {
    return join(records.toArray(byte[][]::new));
  }

  public static byte[] join(byte[]... records) {
    return ByteBufUtil.getBytes(Unpooled.wrappedBuffer(records));
  }
}
