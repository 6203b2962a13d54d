package org.ringside.server.synthesis;

import java.util.Arrays;
import java.util.stream.IntStream;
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

  /** A sphere's pixels are so wide that the usual slope would smooth real edges away. */
  private static final float SPHERE_EDGE_SLOPE = 6;

  /** A coded edge rings in proportion to its height; ripples up to this are smoothed away. */
  private static final float RINGING_OF_STEP = 0.25f;

  private final Camera camera;
  private final Border border;
  private final float[] corners;

  DepthMesh(SourceView view) {
    DepthMap depth = view.depth();
    Size size = depth.size();
    camera = view.camera().scaledTo(size);
    border = Border.of(camera);
    corners = new float[(size.width() + 1) * (size.height() + 1)];
    float edgeRatio =
        (float)
            ((camera.isSpherical() ? SPHERE_EDGE_SLOPE : EDGE_SLOPE) / camera.intrinsics().fx());
    float[] around = new float[16];
    for (int y = 0, i = 0; y <= size.height(); y++) {
      for (int x = 0; x <= size.width(); x++) {
        corners[i++] = corner(depth, x, y, edgeRatio, around);
      }
    }
    if (border == Border.GLOBE) {
      joinAtPole(0);
      joinAtPole(size.height());
    }
  }

  /** The corners of this row are one point, and with several depths they would open a hole. */
  private void joinAtPole(int row) {
    int width = camera.size().width();
    int start = row * (width + 1);
    double mean = IntStream.range(start, start + width).mapToDouble(i -> corners[i]).sum() / width;
    Arrays.fill(corners, start, start + width + 1, (float) mean);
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

  /**
   * The mean of those of the 4 × 4 pixels around that lie on the corner's surface.
   *
   * @param around to work in
   */
  private float corner(DepthMap depth, int x, int y, float edgeRatio, float[] around) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = 0;
    for (int i = 0; i < around.length; i++) {
      around[i] = depth.inverseDepth()[border.index(depth.size(), x - 2 + i % 4, y - 2 + i / 4)];
      lowest = Math.min(lowest, around[i]);
      highest = Math.max(highest, around[i]);
    }
    float nearest = Math.max(Math.max(around[5], around[6]), Math.max(around[9], around[10]));
    float farthest = Math.min(Math.min(around[5], around[6]), Math.min(around[9], around[10]));
    float tolerance = Math.max(edgeRatio * nearest, RINGING_OF_STEP * (highest - lowest));
    float own =
        nearest - farthest > tolerance
            ? nearest
            : (around[5] + around[6] + around[9] + around[10]) / 4;
    float sum = 0;
    int count = 0;
    for (float value : around) {
      if (Math.abs(value - own) < tolerance) {
        sum += value;
        count++;
      }
    }
    return count > 0 ? sum / count : own;
  }
}
