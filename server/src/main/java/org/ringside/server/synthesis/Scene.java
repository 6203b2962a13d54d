package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.Picture;

/** One instant, which can be drawn from anywhere. */
public interface Scene {
  Picture render(Camera target);

  DepthRange depthRange();
}
