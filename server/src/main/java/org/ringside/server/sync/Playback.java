package org.ringside.server.sync;

import org.jspecify.annotations.Nullable;

/** A rig in real time, paced by its feeds or by the clock. See {@link InstantSource}. */
interface Playback extends AutoCloseable {
  double fps();

  @Nullable RigInstant next() throws InterruptedException;

  boolean awaitNext(long timeoutMs) throws InterruptedException;

  /** Without waiting: 0 if the feeds have yet to tell. */
  double knownFps();

  int backlog();

  /** The rig's files, of which there may be none. */
  FileReel reel();

  @Override
  void close();
}
