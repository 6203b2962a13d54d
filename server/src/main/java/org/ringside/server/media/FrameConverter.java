package org.ringside.server.media;

/** Turns decoded frames into buffers of one kind. It keeps work space, so one thread uses it. */
public interface FrameConverter<T> extends AutoCloseable {
  /** Fills {@code target}, at the size that it has. */
  void convert(Frame frame, Turn turn, T target);

  @Override
  default void close() {}
}
