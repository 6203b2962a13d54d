package org.ringside.server.sync;

import org.jspecify.annotations.Nullable;

/** A rig's files once through, decoded as they are asked for. */
final class OfflineInstants implements InstantSource {
  private final FileReel reel;
  private final InstantPool pool;
  private final long frameCount;
  private final boolean hasSound;
  private long framesPassed;
  private boolean ended;

  OfflineInstants(FileReel reel, InstantPool pool) {
    this.reel = reel;
    this.pool = pool;
    frameCount = reel.tickCount();
    hasSound = reel.hasSound();
  }

  @Override
  public double fps() {
    return reel.fps();
  }

  @Override
  public long frameCount() {
    return frameCount;
  }

  /** Passes over one instant; false if there was none. */
  synchronized boolean skip() {
    ended = ended || !reel.advance();
    framesPassed += ended ? 0 : 1;
    return !ended;
  }

  synchronized long framesPassed() {
    return framesPassed;
  }

  @Override
  public synchronized @Nullable RigInstant next() {
    if (!skip()) {
      return null;
    }
    RigInstant instant = pool.take(framesPassed - 1, fps(), 0);
    reel.copyTo(instant.shots());
    return instant.withSound(reel.sound(instant.frame()));
  }

  @Override
  public boolean hasSound() {
    return hasSound;
  }

  @Override
  public int backlog() {
    return 0;
  }

  @Override
  public synchronized void close() {
    ended = true;
    reel.close();
  }
}
