package org.ringside.server.sync;

import org.jspecify.annotations.Nullable;

/** A rig's instants, in order. */
public interface InstantSource extends AutoCloseable {
  /** The rig's rate: the rig file's, or else the first camera's. */
  double fps();

  /** How many instants there will be, or −1 if that is unknown or endless. */
  long frameCount();

  /** Waits for the next instant. Null means that the source has ended or was closed. */
  @Nullable RigInstant next() throws InterruptedException;

  /** How many instants are ready and not yet taken: above 1, the taker is falling behind. */
  int backlog();

  @Override
  void close();
}
