package org.ringside.server.hub;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A recording on this machine. */
public interface Archive extends Recorded {
  Path folder();

  /** A sentence for the operator while the disk is full or slow. */
  @Nullable String trouble();
}
