package org.ringside.proto;

/** Takes a coded stream, from one thread at a time: a hub, a recording or a decoder. */
public interface StreamSink {
  /** Comes first, and again before the anchors of each new epoch. */
  void announce(Catalog catalog);

  void publish(CodedInstant instant);
}
