package org.ringside.server.recorder;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.Catalog;
import org.ringside.proto.Stamp;
import org.ringside.proto.recording.Disk;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.server.hub.Recorded;

/** The recorder's work on the disk. After a failure it tries again with each new group. */
final class TakeWriter {
  private static final long TIDY_EVERY_NANOS = 2_000_000_000L;

  private final Path folder;
  private final Retention retention;
  private final DiskHealth health;
  private final RecordingWriter writer;
  private final Recording written;
  private volatile Recorded.@Nullable Span span;
  private volatile @Nullable Catalog catalog;
  private boolean isGroupWhole;
  private long segmentStartFrame;
  private long countedBytes;
  private long tidiedNanos = System.nanoTime();

  TakeWriter(Path folder, Disk disk, Retention retention, DiskHealth health) {
    this.folder = folder;
    this.retention = retention;
    this.health = health;
    writer =
        new RecordingWriter(
            folder,
            file -> {
              Files.createDirectories(folder); // Somebody may have cleared it away to make room.
              return disk.create(file);
            });
    written = Recording.following(folder);
    retention.watch(folder);
  }

  Path folder() {
    return folder;
  }

  Recorded.@Nullable Span span() {
    return span;
  }

  @Nullable Catalog catalog() {
    return catalog;
  }

  void write(Queued next) {
    Stamp stamp = next.instant().stamp();
    if (!stamp.isAnchor() && !isGroupWhole) {
      return;
    }
    health.onWriting(next.sinceNanos());
    try {
      if (stamp.isAnchor()) {
        startGroup(next);
      }
      boolean startsSegment = writer.segmentBytes() == 0;
      writer.publish(next.instant());
      catalog = next.catalog();
      Recorded.Span before = span;
      span = new Recorded.Span(before == null ? stamp.frame() : before.firstFrame(), stamp.frame());
      if (startsSegment) {
        segmentStartFrame = stamp.frame();
      }
      tidy(startsSegment);
    } catch (RuntimeException e) {
      isGroupWhole = false;
      health.onFailure(e);
      health.countDroppedGroup();
      tidy(true);
    }
    health.onWritten(writer.bytes() - countedBytes);
    countedBytes = writer.bytes();
  }

  private void startGroup(Queued next) {
    writer.sync();
    if (isGroupWhole) {
      health.onGroupStored();
    }
    double seconds = (next.instant().stamp().frame() - segmentStartFrame) / next.catalog().fps();
    if (retention.isSegmentFull(writer.segmentBytes(), seconds)) {
      writer.endSegment();
    }
    writer.announce(next.catalog());
    writer.supplyPlates(next.plates());
    isGroupWhole = true;
  }

  /** While no pictures come, the last ones must still be made to last, and old ones must go. */
  void rest() {
    try {
      writer.sync();
    } catch (UncheckedIOException e) {
      isGroupWhole = false;
      health.onFailure(e);
    }
    tidy(false);
  }

  private void tidy(boolean atOnce) {
    if (!atOnce && System.nanoTime() - tidiedNanos < TIDY_EVERY_NANOS) {
      return;
    }
    tidiedNanos = System.nanoTime();
    retention.enforce();
    health.measureFreeSpace();
    Recorded.Span before = span;
    try {
      long first = written.firstFrame();
      span = before == null || first < 0 ? null : new Recorded.Span(first, before.lastFrame());
    } catch (InputException e) {
      span = null; // The folder has gone.
    }
  }

  void close() {
    try {
      writer.close();
    } catch (UncheckedIOException e) {
      health.onFailure(e);
    }
    Takes.removeIfEmpty(folder);
  }
}
