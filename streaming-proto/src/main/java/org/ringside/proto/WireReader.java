package org.ringside.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.ringside.proto.Fields.readBytes;
import static org.ringside.proto.Fields.readInt;
import static org.ringside.proto.Fields.readUint;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the records of one binary message. Anything malformed is a {@link FormatException}. */
public final class WireReader {
  private final StreamSink sink;
  private final List<CodedPicture> pictures = new ArrayList<>();
  private final List<CodedSound> sound = new ArrayList<>();
  private @Nullable Stamp stamp;
  private @Nullable GroupHeader header;
  private int headerTrack;
  private Recipe recipe = Recipe.NONE;

  private WireReader(StreamSink sink) {
    this.sink = sink;
  }

  /** Gives the sink each catalog and instant of the message, in order. */
  public static void read(byte[] message, StreamSink sink) {
    WireReader reader = new WireReader(sink);
    ByteBuf in = Unpooled.wrappedBuffer(message);
    while (in.isReadable()) {
      reader.readRecord(in.readUnsignedByte(), Fields.readSlice(in));
    }
    reader.finishInstant();
  }

  private void readRecord(int type, ByteBuf fields) {
    switch (type) {
      case RecordType.CATALOG -> {
        finishInstant();
        sink.announce(CatalogJson.read(fields.toString(UTF_8)));
      }
      case RecordType.INSTANT -> {
        finishInstant();
        stamp = readStamp(fields);
      }
      case RecordType.GROUP_HEADER -> {
        requireNoHeader();
        headerTrack = readInt(fields);
        header = new GroupHeader(readBytes(fields), readRecipe(fields));
      }
      case RecordType.PICTURE_RECIPE -> recipe = readRecipe(fields);
      case RecordType.PICTURE -> readPicture(fields);
      case RecordType.SOUND -> readSound(fields);
      default -> {} // Padding, or from a later version and safe to pass over.
    }
  }

  private static Stamp readStamp(ByteBuf in) {
    return new Stamp(
        readInt(in),
        readUint(in),
        readInt(in),
        readInt(in),
        readUint(in),
        readUint(in),
        readUint(in),
        (readUint(in) & 1) != 0);
  }

  private static Recipe readRecipe(ByteBuf in) {
    Recipe.Method method = methodOf(readInt(in));
    if (method == Recipe.Method.NONE) {
      return Recipe.NONE;
    }
    int hash = Fields.require(in, Integer.BYTES).readInt();
    List<Recipe.Dependency> dependencies = new ArrayList<>();
    for (int left = readInt(in); left > 0; left--) {
      dependencies.add(
          new Recipe.Dependency(Fields.readText(in), kindOf(readInt(in)), readUint(in)));
    }
    return new Recipe(method, hash, dependencies, readBytes(in));
  }

  private void readPicture(ByteBuf in) {
    int track = readInt(in);
    if (stamp == null) {
      throw new FormatException("a picture comes before any instant");
    }
    if (track != headerTrack) {
      requireNoHeader();
    }
    byte[] accessUnit = new byte[WireWriter.START_CODE_BYTES + in.readableBytes()];
    accessUnit[WireWriter.START_CODE_BYTES - 1] = 1;
    in.readBytes(accessUnit, WireWriter.START_CODE_BYTES, in.readableBytes());
    pictures.add(
        new CodedPicture(
            track, header, header == null ? recipe : header.recipe(), new Bytes(accessUnit)));
    recipe = Recipe.NONE;
    header = null;
  }

  private void readSound(ByteBuf in) {
    if (stamp == null) {
      throw new FormatException("sound comes before any instant");
    }
    sound.add(new CodedSound(readInt(in), readUint(in), new Bytes(ByteBufUtil.getBytes(in))));
  }

  private void finishInstant() {
    requireNoHeader();
    if (stamp != null) {
      sink.publish(new CodedInstant(stamp, pictures, sound));
    }
    stamp = null;
    pictures.clear();
    sound.clear();
  }

  private void requireNoHeader() {
    if (header != null) {
      throw new FormatException("the group header of track " + headerTrack + " has no anchor");
    }
  }

  private static Recipe.Method methodOf(int wireCode) {
    for (Recipe.Method method : Recipe.Method.values()) {
      if (method.wireCode == wireCode) {
        return method;
      }
    }
    throw new FormatException("lead-in method " + wireCode + " is unknown");
  }

  private static TrackKind kindOf(int wireCode) {
    for (TrackKind kind : TrackKind.values()) {
      if (kind.wireCode == wireCode) {
        return kind;
      }
    }
    throw new FormatException("track kind " + wireCode + " is unknown");
  }
}
