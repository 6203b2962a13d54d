package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;

/**
 * A view's surface: inverse depth at the corners of its depth map's pixels. A corner on a depth
 * edge belongs to the foreground, which so keeps its whole outline, and takes the mixed pixels
 * around it along.
 */
final class DepthMesh {
  /** A surface steeper than this, in depth per width, is taken for an edge between two. */
  private static final float EDGE_SLOPE = 10;

  private final Camera camera;
  private final float[] corners;

  DepthMesh(SourceView view) {
    DepthMap depth = view.depth();
    Size size = depth.size();
    camera = view.camera().scaledTo(size);
    corners = new float[(size.width() + 1) * (size.height() + 1)];
    float edgeRatio = (float) (EDGE_SLOPE / camera.intrinsics().fx());
    for (int y = 0, i = 0; y <= size.height(); y++) {
      for (int x = 0; x <= size.width(); x++) {
        corners[i++] = corner(depth, x, y, edgeRatio);
      }
    }
  }

  /** The view's camera at the depth map's size. Corner (x, y) lies at pixel (x − ½, y − ½). */
  Camera camera() {
    return camera;
  }

  /** Rows of one more than the depth map's width. */
  float[] corners() {
    return corners;
  }

  private static float corner(DepthMap depth, int x, int y, float edgeRatio) {
    float a = at(depth, x - 1, y - 1);
    float b = at(depth, x, y - 1);
    float c = at(depth, x - 1, y);
    float d = at(depth, x, y);
    float nearest = Math.max(Math.max(a, b), Math.max(c, d));
    float farthest = Math.min(Math.min(a, b), Math.min(c, d));
    return nearest - farthest > edgeRatio * nearest ? nearest : (a + b + c + d) / 4;
  }

  private static float at(DepthMap depth, int x, int y) {
    int width = depth.size().width();
    int row = Math.min(Math.max(y, 0), depth.size().height() - 1);
    return depth.inverseDepth()[row * width + Math.min(Math.max(x, 0), width - 1)];
  }
}
