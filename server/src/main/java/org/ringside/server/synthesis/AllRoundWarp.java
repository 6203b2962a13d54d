package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Vec3;

/**
 * {@link MeshWarp} where the view or the target is a 360° camera. Each pixel's ray is met with the
 * triangles in space, so the seam, the poles and what lies behind the target are no special cases.
 */
final class AllRoundWarp {
  private static final double SEAM = 1e-6;

  /**
   * @param point in the target's frame, times {@code inverseDepth}, which is the view's
   * @param inverseDistance from the target
   */
  private record Vertex(Vec3 point, double inverseDepth, double inverseDistance) {}

  private final int width;
  private final PixelRays rays;
  private final Footprints footprints;
  private final double tearInverseDepth;
  private final float[] layer;

  private AllRoundWarp(Camera target, double tearInverseDepth) {
    width = target.size().width();
    rays = new PixelRays(target);
    footprints = new Footprints(target);
    this.tearInverseDepth = tearInverseDepth;
    layer = new float[target.size().area()];
  }

  static float[] layer(DepthMesh mesh, Camera target) {
    Camera source = mesh.camera();
    Reprojection toTarget = new Reprojection(source, target);
    AllRoundWarp warp = new AllRoundWarp(target, MeshWarp.tearInverseDepth(source, target));
    int columns = source.size().width() + 1;
    Vertex[] above = new Vertex[columns];
    Vertex[] below = new Vertex[columns];
    for (int y = 0; y <= source.size().height(); y++) {
      for (int x = 0; x < columns; x++) {
        double inverseDepth = mesh.corners()[y * columns + x];
        Vec3 point = toTarget.carry(Reprojection.localRay(source, x - 0.5, y - 0.5), inverseDepth);
        below[x] = new Vertex(point, inverseDepth, inverseDepth / point.length());
        if (x > 0 && y > 0) {
          warp.draw(above[x - 1], above[x], below[x - 1]);
          warp.draw(above[x], below[x], below[x - 1]);
        }
      }
      Vertex[] spare = above;
      above = below;
      below = spare;
    }
    return warp.layer;
  }

  private void draw(Vertex a, Vertex b, Vertex c) {
    Vec3 facingA = b.point.cross(c.point);
    double volume = a.point.dot(facingA);
    Rect box = volume > 0 ? footprints.of(a.point, b.point, c.point) : null;
    if (box == null) {
      return; // It faces away, or lies out of the picture.
    }
    Vec3 facingB = c.point.cross(a.point);
    Vec3 facingC = a.point.cross(b.point);
    boolean torn =
        MeshWarp.spread(a.inverseDepth, b.inverseDepth, c.inverseDepth) > tearInverseDepth;
    double farthest = Math.min(a.inverseDistance, Math.min(b.inverseDistance, c.inverseDistance));
    for (int y = box.top(); y < box.bottom(); y++) {
      for (int column = box.left(); column < box.right(); column++) {
        int x = Math.floorMod(column, width);
        Vec3 ray = rays.at(x, y);
        double ofA = ray.dot(facingA);
        double ofB = ray.dot(facingB);
        double ofC = ray.dot(facingC);
        if (Math.min(ofA, Math.min(ofB, ofC)) >= -SEAM * volume) {
          double value =
              torn
                  ? farthest * ray.length()
                  : (ofA * a.inverseDepth + ofB * b.inverseDepth + ofC * c.inverseDepth) / volume;
          layer[y * width + x] = Math.max(layer[y * width + x], (float) value);
        }
      }
    }
  }
}
