package org.ringside.server.simulate.scene;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;

/** How a scene is filmed: its usual rig, and where the cameras of any other would stand. */
public interface Mounting {
  /** The pictures' usual size. */
  Size size();

  int usualCameras();

  double fps();

  List<Camera> cameras(Size pictureSize, int count);
}
