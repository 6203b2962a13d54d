package org.ringside.server.ingest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.WallClock;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.Packet;
import org.ringside.server.media.SoundChunk;
import org.ringside.server.media.SoundConverter;
import org.ringside.server.media.StreamDecoder;

/** Decodes one link's packets for its feed's taps, on the feed's thread. */
final class Reception implements AutoCloseable {
  /** This far behind, packets are left out up to a fresh key frame. */
  private static final long MAX_BEHIND_US = 2_000_000;

  private final Damage damage = new Damage();
  private @Nullable StreamDecoder video;
  private @Nullable StreamDecoder sound;
  private @Nullable SoundConverter converter;
  private boolean skipping;
  private boolean hasPicture;
  private long lastPictureUs;

  /** Keeps the decoder that a stream's first packet brings. */
  void adopt(Packet packet) {
    StreamDecoder decoder = packet.takeDecoder();
    if (decoder != null && packet.isVideo()) {
      video = decoder;
      lastPictureUs = Arrival.nowUs();
    } else if (decoder != null) {
      sound = decoder;
      converter = new SoundConverter();
    }
  }

  double fps() {
    return video == null ? 0 : video.fps();
  }

  /** For how long its video has given no picture. */
  long fruitlessUs() {
    return video == null ? 0 : Arrival.nowUs() - lastPictureUs;
  }

  /** Why packets come but no pictures. */
  String whyFruitless() {
    return skipping
        ? "this machine cannot decode it as fast as it comes"
        : "it sends damaged video, or has not yet sent a key frame";
  }

  void decodeVideo(
      Packet packet, long arrivalUs, Frame frame, FeedClock clock, List<PictureTap<?>> taps) {
    if (video == null || skips(video, packet, arrivalUs)) {
      taps.forEach(tap -> tap.tally.dropped());
      return;
    }
    long faults = video.faults();
    boolean damaged = packet.isDamaged();
    video.send(packet);
    while (video.receive(frame)) {
      hasPicture = true;
      lastPictureUs = Arrival.nowUs();
      damaged |= frame.isDamaged();
      Timing timing =
          clock.observe(frame.timeUs(), arrivalUs, packet.wallOffsetUs(), WallClock.nowUs());
      for (PictureTap<?> tap : taps) {
        if (timing == null || damage.isRuined()) {
          tap.tally.dropped();
        } else {
          tap.take(frame, timing);
        }
      }
    }
    // A feed that is joined between key frames cannot be decoded at first, which is no damage.
    damaged = hasPicture && (damaged || video.faults() > faults);
    damage.note(damaged, packet.isKey(), arrivalUs);
    for (PictureTap<?> tap : taps) {
      if (damaged) {
        tap.tally.damaged();
        tap.note("a picture came damaged");
      }
      if (damage.isRuined()) {
        tap.down("its pictures come damaged; the network may be losing packets", true);
      }
    }
  }

  private boolean skips(StreamDecoder decoder, Packet packet, long arrivalUs) {
    long behindUs = Arrival.nowUs() - arrivalUs;
    if (skipping && packet.isKey() && behindUs < MAX_BEHIND_US / 2) {
      decoder.flush();
      skipping = false;
    }
    skipping |= behindUs > MAX_BEHIND_US;
    return skipping;
  }

  /** Sound is timed by the pictures beside it, unless it {@code leads} for want of any. */
  void decodeSound(
      Packet packet,
      long arrivalUs,
      Frame frame,
      FeedClock clock,
      boolean leads,
      List<SoundTap> taps) {
    if (sound == null || converter == null) {
      return;
    }
    sound.send(packet);
    while (sound.receive(frame)) {
      try {
        SoundChunk chunk = converter.convert(frame);
        Timing timing =
            leads
                ? clock.observe(chunk.timeUs(), arrivalUs, packet.wallOffsetUs(), WallClock.nowUs())
                : clock.beside(chunk.timeUs(), arrivalUs);
        if (timing != null) {
          taps.forEach(tap -> tap.take(chunk, timing));
        }
      } catch (MediaException e) {
        taps.forEach(tap -> tap.down(String.valueOf(e.getMessage()), false));
      }
    }
  }

  @Override
  public void close() {
    if (video != null) {
      video.close();
    }
    if (sound != null && converter != null) {
      sound.close();
      converter.close();
    }
  }
}
