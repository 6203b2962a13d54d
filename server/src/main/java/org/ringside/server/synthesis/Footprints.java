package org.ringside.server.synthesis;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.planning.FieldOfView;

/** Bounds the pixels of a camera that a triangle, given in the camera's frame, can cover. */
final class Footprints {
  private static final double ROUNDING_PX = 1e-3;

  /** A lens bends a straight edge by less than this share of its length. */
  private static final double LENS_BEND = 0.15;

  private final Camera camera;
  private final Reprojection projection;
  private final double cornerRadius;

  Footprints(Camera camera) {
    this.camera = camera;
    projection = new Reprojection(camera, camera);
    cornerRadius = 1.05 * FieldOfView.cornerRadius(camera);
  }

  /** Null for none. Columns may run past the sides of a picture that wraps. */
  @Nullable Rect of(Vec3 a, Vec3 b, Vec3 c) {
    return camera.isSpherical() ? onSphere(a, b, c) : onPlane(a, b, c);
  }

  private @Nullable Rect onPlane(Vec3 a, Vec3 b, Vec3 c) {
    for (int side = 0; side < 4; side++) {
      if (isBeyond(side, a) && isBeyond(side, b) && isBeyond(side, c)) {
        return null;
      }
    }
    if (min(a.z(), b.z(), c.z()) <= 0) {
      return max(a.z(), b.z(), c.z()) > 0 ? Rect.covering(camera.size()) : null;
    }
    Vec3 p = projection.pixel(a, 1);
    Vec3 q = projection.pixel(b, 1);
    Vec3 r = projection.pixel(c, 1);
    double left = min(p.x(), q.x(), r.x());
    double top = min(p.y(), q.y(), r.y());
    double right = max(p.x(), q.x(), r.x());
    double bottom = max(p.y(), q.y(), r.y());
    double bend = camera.distortion().isNone() ? 0 : LENS_BEND * (right - left + bottom - top);
    return pixels(left - bend, top - bend, right + bend, bottom + bend);
  }

  private boolean isBeyond(int side, Vec3 point) {
    double offAxis = side < 2 ? point.x() : point.y();
    return (side % 2 == 0 ? offAxis : -offAxis) > cornerRadius * point.z();
  }

  /** Along an edge the longitude runs one way, while the latitude may bulge towards a pole. */
  private @Nullable Rect onSphere(Vec3 a, Vec3 b, Vec3 c) {
    Intrinsics k = camera.intrinsics();
    double toB = turn(a, b);
    double toC = turn(a, c);
    double west = min(0, toB, toC);
    double span = max(0, toB, toC) - west;
    double highest = min(slope(a), slope(b), slope(c));
    double lowest = max(slope(a), slope(b), slope(c));
    boolean roundPole = span > Math.PI - 1e-6 || Double.isInfinite(lowest - highest);
    double bulge = roundPole ? Double.MAX_VALUE : 1 / Math.cos(span / 2);
    double top = k.oy() + k.fy() * Math.atan(highest < 0 ? highest * bulge : highest);
    double bottom = k.oy() + k.fy() * Math.atan(lowest > 0 ? lowest * bulge : lowest);
    double left = projection.pixel(a, 1).x() + k.fx() * west;
    double right = left + k.fx() * span;
    int width = camera.size().width();
    double gapPx = 2 * Math.PI * k.fx() - width;
    boolean comesBack = !camera.wraps() && (left < -gapPx || right > width - 1 + gapPx);
    return roundPole || comesBack
        ? pixels(0, top, width - 1, bottom)
        : pixels(left, top, right, bottom);
  }

  /** The longitude of one point less that of another, the short way round. */
  private static double turn(Vec3 from, Vec3 to) {
    return Math.atan2(from.z() * to.x() - from.x() * to.z(), from.x() * to.x() + from.z() * to.z());
  }

  private static double slope(Vec3 point) {
    return point.y() / Math.sqrt(point.x() * point.x() + point.z() * point.z());
  }

  private @Nullable Rect pixels(double left, double top, double right, double bottom) {
    int beyond = camera.wraps() ? camera.size().width() : 0;
    int firstX = (int) Math.max(-beyond, Math.ceil(left - ROUNDING_PX));
    int firstY = (int) Math.max(0, Math.ceil(top - ROUNDING_PX));
    int lastX = (int) Math.min(camera.size().width() - 1 + beyond, Math.floor(right + ROUNDING_PX));
    int lastY = (int) Math.min(camera.size().height() - 1, Math.floor(bottom + ROUNDING_PX));
    return firstX <= lastX && firstY <= lastY
        ? new Rect(firstX, firstY, lastX + 1, lastY + 1)
        : null;
  }

  private static double min(double a, double b, double c) {
    return Math.min(a, Math.min(b, c));
  }

  private static double max(double a, double b, double c) {
    return Math.max(a, Math.max(b, c));
  }
}
