package org.ringside.server.show;

import org.ringside.server.hub.Hub;

/**
 * Something that a server plays in real time. Making one checks its input; closing one frees it.
 */
public interface LiveStream extends AutoCloseable {
  String name();

  /** False for a recording that each viewer plays alone. */
  default boolean isLive() {
    return true;
  }

  /** Prepares the hub, before any viewer can come. */
  default void attach(Hub hub) {}

  /** Plays into the hub until this thread is interrupted. */
  void play(Hub hub) throws InterruptedException;

  @Override
  void close();
}
