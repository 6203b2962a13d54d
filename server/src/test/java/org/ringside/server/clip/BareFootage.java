package org.ringside.server.clip;

import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.synthesis.Scene;

/** A rig with 300 frames and no pictures, which is all that reading a path needs. */
record BareFootage(ViewRig views, double fps) implements Footage {
  ClipPath path(String text) {
    return new PathFile(this, null, null).parse("path.yaml", text);
  }

  @Override
  public long firstFrame() {
    return 0;
  }

  @Override
  public long lastFrame() {
    return 299;
  }

  @Override
  public Camera cameraNamed(String name) {
    return views.views().get(views.indexOf(name)).camera();
  }

  @Override
  public Scene sceneAt(long frame) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean hasSound() {
    return false;
  }

  @Override
  public SoundReel soundFrom(long frame) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
