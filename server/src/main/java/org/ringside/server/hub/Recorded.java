package org.ringside.server.hub;

import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;

/** The past of a stream, which each viewer plays at its own position. All answers come at once. */
public interface Recorded extends Desk {
  /** Both ends are included. */
  record Span(long firstFrame, long lastFrame) {}

  /** Null while nothing is recorded. */
  @Nullable Span span();

  @Nullable Catalog catalog();
}
