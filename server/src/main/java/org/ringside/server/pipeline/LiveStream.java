package org.ringside.server.pipeline;

import org.ringside.server.hub.Hub;

/**
 * Something that a server plays in real time. Making one checks its input; closing one frees it.
 */
public interface LiveStream extends AutoCloseable {
  String name();

  /** Plays into the hub until this thread is interrupted. */
  void play(Hub hub) throws InterruptedException;

  @Override
  void close();
}
