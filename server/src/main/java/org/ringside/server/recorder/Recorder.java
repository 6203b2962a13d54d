package org.ringside.server.recorder;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.recording.Disk;
import org.ringside.server.common.Threads;
import org.ringside.server.hub.Recorded;

/**
 * Records a live stream's coded pictures. The stream only ever puts them in a bounded queue, so the
 * disk cannot hold it up.
 */
public final class Recorder implements StreamSink, AutoCloseable {
  public static final long USUAL_QUEUE_BYTES = 64 << 20;

  /** What an instant takes in memory besides its pictures, roughly. */
  private static final int OVERHEAD_BYTES = 1024;

  /** A disk that hangs must not keep the server from stopping. */
  private static final long CLOSING_MS = 5000;

  private final long maxQueuedBytes;
  private final BlockingQueue<Optional<Queued>> queue = new LinkedBlockingQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final DiskHealth health;
  private final TakeWriter writer;
  private final Thread thread = Threads.daemon("record", this::drain);
  private @Nullable Catalog catalog;
  private int[] storedTracks = new int[0];
  private @Nullable CodedInstant plates;
  private boolean skipping = true;

  /** {@code take} is an empty folder. */
  public Recorder(
      String stream,
      Path take,
      Retention retention,
      Disk disk,
      long maxQueuedBytes,
      MeterRegistry metrics) {
    this.maxQueuedBytes = maxQueuedBytes;
    health = new DiskHealth(stream, take, queuedBytes, metrics);
    writer = new TakeWriter(take, disk, retention, health);
    thread.start();
  }

  /** Renditions that are coded only while somebody watches are left out. */
  @Override
  public void announce(Catalog live) {
    List<Track> kept =
        live.tracks().stream().filter(track -> track.rendition().equals(Track.MULTIVIEW)).toList();
    storedTracks = live.tracks().stream().mapToInt(kept::indexOf).toArray();
    catalog = live.withTracks(kept);
    plates = null;
  }

  @Override
  public void publish(CodedInstant live) {
    Catalog current = Objects.requireNonNull(catalog);
    CodedInstant instant = stored(live, current);
    if (instant.stamp().isAnchor()) {
      skipping = false;
      plates = instant.stamp().plateGroup() ? instant : plates;
    }
    long bytes =
        OVERHEAD_BYTES
            + instant.pictures().stream().mapToLong(each -> each.accessUnit().length()).sum();
    long waiting = queuedBytes.get();
    if (!skipping && waiting > 0 && waiting + bytes > maxQueuedBytes) {
      skipping = true;
      health.onOverflow();
    }
    if (!skipping) {
      queuedBytes.addAndGet(bytes);
      queue.add(Optional.of(new Queued(current, plates, instant, bytes, System.nanoTime())));
    }
  }

  private CodedInstant stored(CodedInstant live, Catalog stored) {
    return new CodedInstant(
        live.stamp(),
        live.pictures().stream()
            .filter(picture -> storedTracks[picture.track()] >= 0)
            .map(
                picture ->
                    new CodedPicture(
                        storedTracks[picture.track()], picture.header(), picture.accessUnit()))
            .toList(),
        live.sound().stream()
            .map(sound -> new CodedSound(stored.soundTrack(), sound.startTimeUs(), sound.frame()))
            .toList());
  }

  private void drain() {
    try {
      while (true) {
        Optional<Queued> next = queue.poll(1, TimeUnit.SECONDS);
        if (next == null) {
          writer.rest();
        } else if (next.isEmpty()) {
          break;
        } else {
          writer.write(next.get());
          queuedBytes.addAndGet(-next.get().bytes());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      writer.close();
    }
  }

  long queuedBytes() {
    return queuedBytes.get();
  }

  public Path folder() {
    return writer.folder();
  }

  /** What has been written and not deleted since. Like the next two, for any thread. */
  public Recorded.@Nullable Span span() {
    return writer.span();
  }

  /** That of the latest instant written. */
  public @Nullable Catalog catalog() {
    return writer.catalog();
  }

  /** A sentence for the operator while the disk is full or slow. */
  public @Nullable String trouble() {
    return health.trouble();
  }

  @Override
  public void close() {
    queue.add(Optional.empty());
    // The server stops by interrupting, and the index should be written all the same.
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(CLOSING_MS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
