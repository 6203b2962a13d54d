package org.ringside.server.sync;

import org.jspecify.annotations.Nullable;

/**
 * How one camera is doing.
 *
 * @param fps pictures received in a second, lately
 * @param skewSeconds its latest picture's time less that of its instant
 * @param lastError in plain words and without secrets; it stays when the camera is up again
 */
public record CameraState(
    String name,
    State state,
    double fps,
    double bitsPerSecond,
    double skewSeconds,
    long frames,
    long droppedFrames,
    @Nullable String lastError) {

  /** A camera is connecting until it has either given a picture or failed. */
  public enum State {
    CONNECTING,
    UP,
    DOWN
  }
}
