package org.ringside.proto.recording;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Stamp;
import org.ringside.proto.WireWriter;

/** Writes one segment, which can be decoded on its own. It only ever appends. */
final class SegmentWriter {
  private final Path path;
  private final OutputStream out;
  private final byte[] catalogBody;
  private final SegmentIndex index = new SegmentIndex();

  /** Kept, since a large rig's coded instant has the size of a picture. */
  private final ByteBuf chunk = Unpooled.buffer();

  private long plateGroup = -1;
  private long bytes;

  SegmentWriter(Disk disk, Path path, Catalog catalog) throws IOException {
    this.path = path;
    catalogBody = ChunkBodies.of(catalog);
    out = disk.create(path);
  }

  long bytes() {
    return bytes;
  }

  int groups() {
    return index.entries().size();
  }

  /** {@code plates} are the stream's latest, and are copied in if the instant needs them. */
  void write(CodedInstant instant, @Nullable CodedInstant plates) throws IOException {
    if (bytes == 0) {
      byte[] header = Arrays.copyOf(Segments.MAGIC, Segments.HEADER_BYTES);
      header[Segments.MAGIC.length] = Segments.FORMAT_VERSION;
      append(header);
    }
    if (instant.stamp().isAnchor()) {
      // Twice, a group apart, because every group depends on it.
      if (groups() < 2) {
        append(Chunk.frame(Chunk.CATALOG, catalogBody));
      }
      long needed = StoredGroup.plateGroupOf(instant);
      if (plates != null && needed == plates.stamp().group() && needed != plateGroup) {
        append(Chunk.PLATES, plates);
      }
    }
    append(Chunk.INSTANT, instant);
  }

  private void append(int kind, CodedInstant instant) throws IOException {
    long offset = bytes;
    Stamp stamp = instant.stamp();
    WireWriter.write(instant, chunk.clear().writeZero(Chunk.HEAD_BYTES));
    Chunk.fillHead(chunk.array(), kind, chunk.readableBytes() - Chunk.HEAD_BYTES);
    out.write(chunk.array(), 0, chunk.readableBytes());
    bytes += chunk.readableBytes();
    index.add(kind, stamp, offset);
    if (stamp.plateGroup()) {
      plateGroup = stamp.group();
    }
  }

  private void append(byte[] content) throws IOException {
    out.write(content);
    bytes += content.length;
  }

  void sync() throws IOException {
    out.flush();
  }

  void finish() throws IOException {
    if (groups() < 2) {
      append(Chunk.frame(Chunk.CATALOG, catalogBody));
    }
    append(Chunk.frame(Chunk.INDEX, index.toBody()));
    out.flush();
    out.close();
  }

  /** After a failure. What was written stays, unless that is not even one instant. */
  void abandon() throws IOException {
    try {
      out.close();
    } finally {
      if (groups() == 0) {
        Files.deleteIfExists(path);
      }
    }
  }
}
