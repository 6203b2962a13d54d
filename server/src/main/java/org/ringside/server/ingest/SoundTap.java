package org.ringside.server.ingest;

import java.util.function.BiConsumer;
import org.ringside.server.media.SoundChunk;

/** A rig's sound, from a feed. */
public final class SoundTap extends Tap {
  private final BiConsumer<SoundChunk, Timing> taker;

  /** {@code taker} runs on the feed's thread, and gets chunks with mended stamps. */
  public SoundTap(SoundChannel channel, Tally tally, BiConsumer<SoundChunk, Timing> taker) {
    super(channel.toString(), channel.source(), tally, channel::unreadable);
    this.taker = taker;
  }

  void take(SoundChunk chunk, Timing timing) {
    used();
    up("");
    taker.accept(chunk.at(timing.stampUs()), timing);
  }
}
