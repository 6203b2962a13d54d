package org.ringside.server.clip;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;

/** One camera's files, read forward. Going back starts them again. */
final class CameraReel implements AutoCloseable {
  private final Supplier<InstantSource> opener;
  private InstantSource source;
  private @Nullable RigInstant held;

  CameraReel(Supplier<InstantSource> opener) {
    this.opener = opener;
    source = opener.get();
  }

  /** It holds until the next call. Past its end, the camera keeps its last picture. */
  RigInstant.Shot at(long frame) {
    if (held != null && held.frame() > frame) {
      InstantSource reopened = opener.get();
      source.close();
      source = reopened;
      held = null;
    }
    while (held == null || held.frame() < frame) {
      RigInstant next = take();
      if (next == null) {
        break;
      }
      if (held != null) {
        held.close();
      }
      held = next;
    }
    return Objects.requireNonNull(held, "a file that opens has a picture").shots().get(0);
  }

  private @Nullable RigInstant take() {
    try {
      return source.next();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
