package org.ringside.server.ingest;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Pool;
import org.ringside.server.media.Frame;

/** A camera's colour or given depth, from a feed. */
public final class PictureTap<T> extends Tap {
  private final Channel<T> channel;
  private final Pool<T> buffers;
  private final Consumer<Arrival<T>> taker;
  private @Nullable Cutter<T> cutter;

  /** {@code taker} runs on the feed's thread, and gives each buffer back to {@code buffers}. */
  public PictureTap(Channel<T> channel, Pool<T> buffers, Tally tally, Consumer<Arrival<T>> taker) {
    super(channel.toString(), channel.source(), tally, channel::unreadable);
    this.channel = channel;
    this.buffers = buffers;
    this.taker = taker;
  }

  void take(Frame frame, Timing timing) {
    used();
    cutter = cutter == null ? new Cutter<>(channel) : cutter;
    T buffer = buffers.take();
    Size size;
    try {
      size = cutter.cut(frame, buffer);
    } catch (InputException e) {
      buffers.giveBack(buffer);
      down(String.valueOf(e.getMessage()), false);
      return;
    }
    if (state() != State.UP) {
      up(", at " + size);
    }
    taker.accept(new Arrival<>(buffer, timing));
  }

  /** Frees its native memory, on the feed's thread. */
  void release() {
    if (cutter != null) {
      cutter.close();
      cutter = null;
    }
  }
}
