package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** Draws a view's mesh as the target sees it. Only depth is drawn; colour is fetched afterwards. */
final class MeshWarp {
  /** A triangle whose corners slide apart by more than this many cells spans a depth edge. */
  private static final double TEAR_CELLS = 1.5;

  private static final double SEAM = 1e-6;

  private final Size size;
  private final float[] layer;
  private final double tearInverseDepth;

  private MeshWarp(Size size, double tearInverseDepth) {
    this.size = size;
    this.tearInverseDepth = tearInverseDepth;
    layer = new float[size.area()];
  }

  /**
   * The inverse depth of the nearest surface at each of the target's pixels, or 0 for none. In the
   * gap that opens behind a depth edge it is that of the edge's far side, as if the background went
   * on.
   */
  static float[] layer(DepthMesh mesh, Camera target) {
    Camera source = mesh.camera();
    if (source.isSpherical() || target.isSpherical()) {
      return AllRoundWarp.layer(mesh, target);
    }
    Reprojection toTarget = new Reprojection(source, target);
    MeshWarp warp = new MeshWarp(target.size(), tearInverseDepth(source, target));
    int columns = source.size().width() + 1;
    Vec3[] above = new Vec3[columns];
    Vec3[] below = new Vec3[columns];
    float[] corners = mesh.corners();
    for (int y = 0; y <= source.size().height(); y++) {
      for (int x = 0; x < columns; x++) {
        int i = y * columns + x;
        below[x] = toTarget.apply(Reprojection.localRay(source, x - 0.5, y - 0.5), corners[i]);
        if (x > 0 && y > 0) {
          float across = corners[i - columns];
          float along = corners[i - 1];
          warp.draw(
              above[x - 1],
              above[x],
              below[x - 1],
              spread(corners[i - columns - 1], across, along));
          warp.draw(above[x], below[x], below[x - 1], spread(corners[i], across, along));
        }
      }
      Vec3[] spare = above;
      above = below;
      below = spare;
    }
    return warp.layer;
  }

  /** A triangle whose corners' inverse depths spread further than this spans an edge. */
  static double tearInverseDepth(Camera source, Camera target) {
    return TEAR_CELLS / new Reprojection(target, source).parallaxPx();
  }

  static double spread(double a, double b, double c) {
    return Math.max(a, Math.max(b, c)) - Math.min(a, Math.min(b, c));
  }

  private void draw(Vec3 a, Vec3 b, Vec3 c, double spread) {
    double area = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    double farthest = Math.min(a.z(), Math.min(b.z(), c.z()));
    if (!(area > 0 && farthest > 0)) {
      return; // It faces away, or reaches behind the target.
    }
    int left = (int) Math.max(0, Math.ceil(Math.min(a.x(), Math.min(b.x(), c.x())) - SEAM));
    int top = (int) Math.max(0, Math.ceil(Math.min(a.y(), Math.min(b.y(), c.y())) - SEAM));
    double right = Math.min(size.width() - 1, Math.max(a.x(), Math.max(b.x(), c.x())) + SEAM);
    double bottom = Math.min(size.height() - 1, Math.max(a.y(), Math.max(b.y(), c.y())) + SEAM);
    for (int y = top; y <= bottom; y++) {
      for (int x = left; x <= right; x++) {
        double ofB = ((x - a.x()) * (c.y() - a.y()) - (y - a.y()) * (c.x() - a.x())) / area;
        double ofC = ((b.x() - a.x()) * (y - a.y()) - (b.y() - a.y()) * (x - a.x())) / area;
        if (ofB >= -SEAM && ofC >= -SEAM && ofB + ofC <= 1 + SEAM) {
          double surface = a.z() + ofB * (b.z() - a.z()) + ofC * (c.z() - a.z());
          float value = (float) (spread > tearInverseDepth ? farthest : surface);
          int i = y * size.width() + x;
          layer[i] = Math.max(layer[i], value);
        }
      }
    }
  }
}
