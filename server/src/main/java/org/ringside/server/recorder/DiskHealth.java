package org.ringside.server.recorder;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What the operator is told of a recording's disk: in the log, in metrics and in words. */
final class DiskHealth {
  private static final Logger LOG = Logger.getLogger(DiskHealth.class.getName());
  private static final long LATE_NANOS = 5_000_000_000L;

  /** A disk that is only just too slow loses a group now and then, and is reported throughout. */
  private static final long REMEMBERED_NANOS = 30_000_000_000L;

  private final String stream;
  private final Path folder;
  private final Counter bytes;
  private final Counter droppedGroups;
  private volatile @Nullable String failure;
  private volatile @Nullable Long overflowNanos;
  private volatile @Nullable Long writingSinceNanos;
  private volatile long freeBytes;

  DiskHealth(String stream, Path folder, AtomicLong queuedBytes, MeterRegistry metrics) {
    this.stream = stream;
    this.folder = folder;
    measureFreeSpace();
    bytes = counter("bytes", "Bytes recorded", metrics);
    droppedGroups = counter("dropped.groups", "Groups not recorded, in whole or in part", metrics);
    gauge("failing", "1 while the disk is full or slow", () -> trouble() == null ? 0 : 1, metrics);
    gauge("queued.bytes", "Bytes that wait for the disk", queuedBytes::get, metrics);
    gauge("free.bytes", "Free space on the recording's disk", () -> freeBytes, metrics);
  }

  private Counter counter(String name, String description, MeterRegistry metrics) {
    return Counter.builder("ringside.recording." + name)
        .description(description)
        .tag("stream", stream)
        .register(metrics);
  }

  private void gauge(
      String name, String description, Supplier<Number> value, MeterRegistry metrics) {
    Gauge.builder("ringside.recording." + name, value)
        .description(description)
        .tag("stream", stream)
        .register(metrics);
  }

  @Nullable String trouble() {
    String failed = failure;
    if (failed != null) {
      return failed;
    }
    if (hasOverflowedLately()) {
      return "The disk of " + folder + " is too slow, and groups are left out of the recording.";
    }
    Long since = writingSinceNanos;
    long lateNanos = since == null ? 0 : System.nanoTime() - since;
    return lateNanos < LATE_NANOS
        ? null
        : "The disk of %s is slow: the recording is %d s behind."
            .formatted(folder, TimeUnit.NANOSECONDS.toSeconds(lateNanos));
  }

  private boolean hasOverflowedLately() {
    Long at = overflowNanos;
    return at != null && System.nanoTime() - at < REMEMBERED_NANOS;
  }

  /** From the stream's thread. */
  void onOverflow() {
    boolean isNews = !hasOverflowedLately();
    overflowNanos = System.nanoTime();
    countDroppedGroup();
    if (isNews) {
      LOG.warning(stream + ": " + trouble());
    }
  }

  void countDroppedGroup() {
    droppedGroups.increment();
  }

  void onFailure(RuntimeException cause) {
    boolean isNews = failure == null;
    String reason = cause.getCause() instanceof IOException io ? io.getMessage() : cause.toString();
    failure =
        "Nothing is being recorded into %s (%s). Recording goes on as soon as the disk takes it."
            .formatted(folder, reason);
    if (isNews) {
      LOG.warning(stream + ": " + failure);
    }
  }

  void onGroupStored() {
    if (failure != null) {
      LOG.info(stream + ": recording again.");
    }
    failure = null;
  }

  void onWriting(long queuedSinceNanos) {
    writingSinceNanos = queuedSinceNanos;
  }

  void onWritten(long count) {
    writingSinceNanos = null;
    bytes.increment((double) count);
  }

  /** On the recorder's thread, since asking a disk that hangs would hang a scrape. */
  void measureFreeSpace() {
    freeBytes = folder.toFile().getUsableSpace();
  }
}
