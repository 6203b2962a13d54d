package org.ringside.server.clip;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.synthesis.Scene;

/** What a clip is cut from. Its time is the player's: a frame's number over the rate. */
public interface Footage extends AutoCloseable {
  double fps();

  long firstFrame();

  long lastFrame();

  /** The views that a path may name, with those whose cameras were down. */
  ViewRig views();

  /** The named camera as this footage has its pictures, or null. */
  @Nullable Camera cameraNamed(String name);

  /** It holds until the next call. Going forward is the fast way. */
  Scene sceneAt(long frame);

  boolean hasSound();

  /** From about that frame on, and no later. */
  SoundReel soundFrom(long frame);

  default double startSeconds() {
    return firstFrame() / fps();
  }

  /** When the last frame ends. */
  default double endSeconds() {
    return (lastFrame() + 1) / fps();
  }

  /** The frame that is showing at a time. A time that was rounded down still finds its frame. */
  default long frameAt(double seconds) {
    return Math.max(firstFrame(), Math.min(lastFrame(), (long) Math.floor(seconds * fps() + 0.02)));
  }

  @Override
  void close();
}
