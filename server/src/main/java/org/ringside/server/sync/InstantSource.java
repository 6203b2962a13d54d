package org.ringside.server.sync;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;

/** A rig's instants, in order. */
public interface InstantSource extends AutoCloseable {
  /** The rig's rate: the rig file's, or else the first camera's. */
  double fps();

  /** How many instants there will be, or −1 if that is unknown or endless. */
  long frameCount();

  /** Waits for the next instant. Null means that the source has ended or was closed. */
  @Nullable RigInstant next() throws InterruptedException;

  /**
   * Waits at most so long, and says whether {@link #next} would then return without a long wait.
   */
  default boolean awaitNext(long timeoutMs) throws InterruptedException {
    return true;
  }

  /** How many instants are ready and not yet taken: above 1, the taker is falling behind. */
  int backlog();

  /** Whether the rig names a source of sound, even one that is down. */
  default boolean hasSound() {
    return false;
  }

  /** One for each camera, in the rig's order. Any thread may ask. */
  default List<CameraState> cameraStates() {
    return List.of();
  }

  /**
   * A source for an edited rig, which goes on with the same clock and frame numbers and keeps the
   * connections that are unchanged. Call it on the taker's thread; this source is then dead.
   *
   * @throws InputException having changed nothing
   */
  default InstantSource changedTo(Rig rig, List<Size> inputSizes) {
    throw new InputException("these sources cannot be changed while they play.");
  }

  @Override
  void close();
}
