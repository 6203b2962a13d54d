package org.ringside.server.pipeline;

import org.ringside.proto.StreamSink;

/**
 * Something that a server plays in real time. Making one checks its input; closing one frees it.
 */
public interface LiveStream extends AutoCloseable {
  String name();

  /** Plays into the sink until this thread is interrupted. */
  void play(StreamSink sink) throws InterruptedException;

  @Override
  void close();
}
