package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;

/**
 * A view's surface: inverse depth at the corners of its depth map's pixels. A corner on a depth
 * edge belongs to the foreground, which so keeps its whole outline, while the background loses the
 * pixel beside the edge, whose colour is mixed and would be left behind as a halo.
 */
final class DepthMesh {
  /** A surface steeper than this, in depth per width, is taken for an edge between two. */
  private static final float EDGE_SLOPE = 20;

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

  /** The inverse depth at a place in the picture, from 0 to 1 across and down. */
  float inverseDepthAt(double across, double down) {
    int width = camera.size().width();
    int height = camera.size().height();
    int column = Math.min((int) (across * width), width - 1);
    int row = Math.min((int) (down * height), height - 1);
    float right = (float) (across * width - column);
    int upper = row * (width + 1) + column;
    int lower = upper + width + 1;
    float top = corners[upper] + right * (corners[upper + 1] - corners[upper]);
    float bottom = corners[lower] + right * (corners[lower + 1] - corners[lower]);
    return top + (float) (down * height - row) * (bottom - top);
  }

  /** The mean of those of the 4 × 4 pixels around that lie on the corner's surface. */
  private static float corner(DepthMap depth, int x, int y, float edgeRatio) {
    float a = at(depth, x - 1, y - 1);
    float b = at(depth, x, y - 1);
    float c = at(depth, x - 1, y);
    float d = at(depth, x, y);
    float nearest = Math.max(Math.max(a, b), Math.max(c, d));
    float farthest = Math.min(Math.min(a, b), Math.min(c, d));
    float tolerance = edgeRatio * nearest;
    float own = nearest - farthest > tolerance ? nearest : (a + b + c + d) / 4;
    float offset = 0;
    for (int row = y - 2; row < y + 2; row++) {
      for (int column = x - 2; column < x + 2; column++) {
        float difference = at(depth, column, row) - own;
        offset += Math.abs(difference) < tolerance ? difference : 0;
      }
    }
    return own + offset / 16;
  }

  private static float at(DepthMap depth, int x, int y) {
    int width = depth.size().width();
    int row = Math.min(Math.max(y, 0), depth.size().height() - 1);
    return depth.inverseDepth()[row * width + Math.min(Math.max(x, 0), width - 1)];
  }
}
