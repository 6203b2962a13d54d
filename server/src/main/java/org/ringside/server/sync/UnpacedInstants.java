package org.ringside.server.sync;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;

/** A rig's files looped for ever, decoded as they are asked for. */
final class UnpacedInstants implements InstantSource {
  private final FileReel reel;
  private final InstantPool pool;
  private long frame;
  private boolean closed;

  UnpacedInstants(FileReel reel, InstantPool pool) {
    this.reel = reel;
    this.pool = pool;
  }

  @Override
  public double fps() {
    return reel.fps();
  }

  @Override
  public long frameCount() {
    return -1;
  }

  @Override
  public synchronized @Nullable RigInstant next() {
    if (closed) {
      return null;
    }
    List<Sound> sound = reel.advanceLooping(1, frame);
    RigInstant instant = pool.take(frame++, fps(), 0).withSound(sound);
    reel.copyTo(instant.shots());
    return instant;
  }

  @Override
  public boolean hasSound() {
    return reel.hasSound();
  }

  @Override
  public int backlog() {
    return 0;
  }

  @Override
  public synchronized void close() {
    closed = true;
    reel.close();
  }
}
