package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;

/** Draws one frame of a clip. The clip has the size of the first picture. */
@FunctionalInterface
public interface FramePainter {
  /** What the path's camera sees. */
  FramePainter FLAT = Scene::render;

  Picture paint(Scene scene, Camera camera);

  /**
   * How two eyes share its pictures, as H.264's frame_packing_arrangement_type, or −1 for one eye.
   */
  default int framePacking() {
    return -1;
  }
}
