package org.ringside.server.synthesis;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.Picture;

/** One instant, which can be drawn from anywhere. */
public interface Scene {
  default Picture render(Camera target) {
    return renderWithDepth(target).picture();
  }

  SourceView renderWithDepth(Camera target);

  /** Those that it is drawn from. */
  List<Camera> cameras();

  DepthRange depthRange();
}
