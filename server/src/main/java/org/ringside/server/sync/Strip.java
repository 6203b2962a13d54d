package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.ingest.Cutter;
import org.ringside.server.ingest.FileTrack;
import org.ringside.server.sync.RigInstant.Shot;

/** One file of a reel, decoded once for all the channels that are tiles of it. */
final class Strip implements AutoCloseable {
  final FileTrack track;

  /** The first of its channels, which all have the same offset. */
  final Slot<?> slot;

  /** How much of its start is left out because another camera's file starts later. */
  long earlyUs;

  int unusedPictures;

  private final List<Outlet<?>> outlets = new ArrayList<>();
  private long countedBytes;

  private final class Outlet<T> {
    final Slot<T> own;
    final CameraMeters meters;
    final Cutter<T> cutter;
    @Nullable T still;

    Outlet(Slot<T> own, CameraMeters meters) {
      this.own = own;
      this.meters = meters;
      cutter = new Cutter<>(own.channel());
    }

    /** Refuses a picture of another shape at once. */
    void check() {
      T first = own.channel().blanks().get();
      cutter.cut(track.frame(), first);
      still = track.isStill() ? first : null;
    }

    void copyTo(List<Shot> shots) {
      if (still != null) {
        own.channel().copier().accept(still, own.bufferIn(shots));
      } else {
        cutter.cut(track.frame(), own.bufferIn(shots));
      }
    }
  }

  Strip(List<Slot<?>> slots, double imageFps, IngestMetrics metrics) {
    slot = slots.get(0);
    track = new FileTrack(slot.channel(), imageFps);
    try {
      slots.forEach(each -> outlets.add(new Outlet<>(each, metrics.of(each))));
      outlets.forEach(Outlet::check);
      long lengthUs = track.durationUs();
      if (!track.isStill() && lengthUs > 0 && originUs() - track.startUs() >= lengthUs) {
        throw slot.channel()
            .unreadable("its offset_ms leaves out all %.1f s of it".formatted(lengthUs / 1e6));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    if (track.isStill()) {
      close(); // A rig of many photographs must not hold each one's file and full-size frame.
    }
  }

  /** The stamp that it shows at tick 0. */
  long originUs() {
    return track.startUs() + earlyUs - Slot.offsetUs(slot.channel().source());
  }

  boolean feeds(String camera) {
    return outlets.stream().anyMatch(outlet -> outlet.own.channel().camera().name().equals(camera));
  }

  void copyTo(List<Shot> shots, long timeUs) {
    long bytes = track.bytesRead();
    for (Outlet<?> outlet : outlets) {
      outlet.copyTo(shots);
      outlet.meters.tookFrames(track.isStill() ? 1 : unusedPictures);
      outlet.meters.received((double) (bytes - countedBytes) / outlets.size());
      outlet.meters.droppedFrames.increment(Math.max(0, unusedPictures - 1));
      outlet.meters.skewUs = track.isStill() ? 0 : track.timeUs() - originUs() - timeUs;
    }
    countedBytes = bytes;
    unusedPictures = 0;
  }

  @Override
  public void close() {
    outlets.forEach(outlet -> outlet.cutter.close());
    track.close();
  }
}
