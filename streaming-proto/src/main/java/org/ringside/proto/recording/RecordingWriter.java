package org.ringside.proto.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireWriter;

/** Stores a stream in a folder, group by group. Each segment can be decoded on its own. */
public final class RecordingWriter implements StreamSink, AutoCloseable {
  private static final int GROUPS_PER_SEGMENT = 64;

  private final Path folder;
  private final ByteArrayOutputStream group = new ByteArrayOutputStream();
  private byte[] catalogRecord = new byte[0];
  private boolean catalogChanged;
  private boolean hasPlates;
  private @Nullable OutputStream segment;
  private int segments;
  private int groupsInSegment;
  private long bytes;

  /** The folder must exist and hold no segments. */
  public RecordingWriter(Path folder) {
    this.folder = folder;
  }

  @Override
  public void announce(Catalog catalog) {
    catalogRecord = WireWriter.frame(catalog);
    catalogChanged = true;
  }

  @Override
  public void publish(CodedInstant instant) {
    try {
      if (instant.stamp().isAnchor()) {
        finishGroup();
        hasPlates |= instant.stamp().plateGroup();
        boolean standsAlone = instant.stamp().plateGroup() || !hasPlates;
        if (catalogChanged || (standsAlone && groupsInSegment >= GROUPS_PER_SEGMENT)) {
          startSegment();
        }
        groupsInSegment++;
      }
      group.writeBytes(WireWriter.frame(instant));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** All that has reached the disk. */
  public long bytes() {
    return bytes;
  }

  private void startSegment() throws IOException {
    if (segment != null) {
      segment.close();
    }
    segment =
        Files.newOutputStream(
            folder.resolve(Segments.name(segments++)), StandardOpenOption.CREATE_NEW);
    write(Segments.MAGIC);
    write(new byte[] {Segments.FORMAT_VERSION});
    writeChunk(catalogRecord);
    catalogChanged = false;
    groupsInSegment = 0;
  }

  private void finishGroup() throws IOException {
    if (group.size() > 0) {
      byte[] records = group.toByteArray();
      group.reset();
      writeChunk(records);
    }
  }

  private void writeChunk(byte[] records) throws IOException {
    write(ByteBuffer.allocate(8).putInt(records.length).putInt(Segments.checksum(records)).array());
    write(records);
  }

  private void write(byte[] content) throws IOException {
    if (segment == null) {
      throw new IllegalStateException("a stream starts with its catalog and an anchor");
    }
    segment.write(content);
    bytes += content.length;
  }

  @Override
  public void close() {
    try (OutputStream last = segment) {
      if (last != null) {
        finishGroup();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot write the recording "
            + folder
            + ": "
            + cause.getMessage()
            + ". Check the disk's free space and permissions.",
        cause);
  }
}
