package org.ringside.proto.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;

/**
 * Stores a stream in a folder, instant by instant. A failure is an {@link UncheckedIOException},
 * after which the stream may go on from any anchor.
 */
public final class RecordingWriter implements StreamSink, AutoCloseable {
  /** From here on a segment ends at a plate group, and from twice as many at any group. */
  private static final int GROUPS_PER_SEGMENT = 64;

  private final Path folder;
  private final Disk disk;
  private @Nullable Catalog catalog;
  private boolean catalogChanged;
  private @Nullable CodedInstant plates;
  private @Nullable SegmentWriter segment;
  private long earlierBytes;

  /** The folder must exist and hold no segments. */
  public RecordingWriter(Path folder) {
    this(folder, Disk.real());
  }

  public RecordingWriter(Path folder, Disk disk) {
    this.folder = folder;
    this.disk = disk;
  }

  @Override
  public void announce(Catalog next) {
    catalogChanged |= !next.equals(catalog);
    catalog = next;
  }

  /** Takes the anchors of the latest plate group, in case that group was not published here. */
  public void supplyPlates(@Nullable CodedInstant latest) {
    plates = latest;
  }

  @Override
  public void publish(CodedInstant instant) {
    Stamp stamp = instant.stamp();
    if (stamp.isAnchor()) {
      boolean standsAlone = stamp.plateGroup() || plates == null;
      int longest = standsAlone ? GROUPS_PER_SEGMENT : 2 * GROUPS_PER_SEGMENT;
      if (catalogChanged || (segment != null && segment.groups() >= longest)) {
        endSegment();
      }
      plates = stamp.plateGroup() ? instant : plates;
    }
    try {
      segmentFor(stamp).write(instant, plates);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private SegmentWriter segmentFor(Stamp stamp) throws IOException {
    if (segment == null) {
      if (catalog == null || !stamp.isAnchor()) {
        throw new IllegalStateException("a segment starts with a catalog and an anchor");
      }
      Path file = Segments.file(folder, stamp.frame() - stamp.displayIndex());
      segment = new SegmentWriter(disk, file, catalog);
      catalogChanged = false;
    }
    return segment;
  }

  /** All that has been written. */
  public long bytes() {
    return earlierBytes + segmentBytes();
  }

  /** Of the segment that is being written; 0 between two. */
  public long segmentBytes() {
    return segment == null ? 0 : segment.bytes();
  }

  /** Returns when what has been written would outlast a power cut. */
  public void sync() {
    try {
      if (segment != null) {
        segment.sync();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes the index. The next instant must be an anchor, and starts a new segment. */
  public void endSegment() {
    try {
      if (segment != null) {
        segment.finish();
      }
      earlierBytes = bytes();
      segment = null;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    endSegment();
  }

  private UncheckedIOException failure(IOException cause) {
    try {
      if (segment != null) {
        segment.abandon();
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
    earlierBytes = bytes();
    segment = null;
    return new UncheckedIOException(
        "cannot write the recording %s: %s. Check the disk's free space and permissions."
            .formatted(folder, cause.getMessage()),
        cause);
  }
}
