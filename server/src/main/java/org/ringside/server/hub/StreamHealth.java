package org.ringside.server.hub;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.server.sync.CameraState;

/**
 * What the operator is told of a stream's input.
 *
 * @param knocked the cameras that no longer agree with their neighbours
 * @param rigError why the latest edit of the rig file was refused
 */
public record StreamHealth(
    List<CameraState> cameras, Set<String> knocked, @Nullable String rigError) {
  /** That of a recording. */
  static final StreamHealth NO_CAMERAS = new StreamHealth(List.of(), Set.of(), null);
}
