package org.ringside.server.simulate.trace;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Vec3;

/** The ray through each pixel of a camera, as the point (u, v, w) of its frame at a depth of 1. */
final class RayGrid {
  final Camera camera;
  final int width;
  final int height;
  final float[] u;
  final float[] v;
  final float[] w;
  private final Spans columns;
  private final Spans rows;

  RayGrid(Camera camera) {
    this.camera = camera;
    width = camera.size().width();
    height = camera.size().height();
    u = new float[width * height];
    v = new float[width * height];
    w = new float[width * height];
    columns = new Spans(width);
    rows = new Spans(height);
    Mat3 inverse = camera.intrinsics().inverseMatrix();
    Distortion lens = camera.distortion();
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        Vec3 shown = inverse.times(new Vec3(x, y, 1));
        Vec3 ray =
            camera.isSpherical()
                ? camera.worldToCamera().times(camera.ray(x, y))
                : lens.isNone() ? shown : lens.undistort(shown.x(), shown.y());
        u[i] = (float) ray.x();
        v[i] = (float) ray.y();
        w[i] = camera.isSpherical() ? (float) ray.z() : 1;
        columns.include(x, u[i]);
        rows.include(y, v[i]);
      }
    }
  }

  Vec3 ray(int pixel) {
    return new Vec3(u[pixel], v[pixel], w[pixel]);
  }

  /** How the ray changes from a pixel to the next on its right. */
  Vec3 stepRight(int x, int y) {
    int i = y * width + x;
    return x > 0 ? difference(i, i - 1) : difference(i + Math.min(1, width - 1), i);
  }

  /** How the ray changes from a pixel to the one below. */
  Vec3 stepDown(int x, int y) {
    int i = y * width + x;
    return y > 0 ? difference(i, i - width) : difference(i + Math.min(1, height - 1) * width, i);
  }

  private Vec3 difference(int to, int from) {
    return new Vec3(u[to] - u[from], v[to] - v[from], w[to] - w[from]);
  }

  /** Holds every pixel that may see the solid, whatever the lens's distortion. */
  List<Rect> around(Solid solid) {
    return camera.isSpherical() ? SphereBounds.around(solid, camera) : List.of(inFront(solid));
  }

  private Rect inFront(Solid solid) {
    DoubleSummaryStatistics us = new DoubleSummaryStatistics();
    DoubleSummaryStatistics vs = new DoubleSummaryStatistics();
    List<Vec3> corners = solid.corners();
    for (Vec3 corner : corners) {
      Vec3 local = camera.worldToCamera().times(corner.minus(camera.position()));
      if (local.z() > 0) {
        us.accept(local.x() / local.z());
        vs.accept(local.y() / local.z());
      }
    }
    if (us.getCount() > 0 && us.getCount() < corners.size()) {
      return Rect.covering(camera.size());
    }
    return new Rect(
        columns.first(us.getMin()),
        rows.first(vs.getMin()),
        columns.end(us.getMax()),
        rows.end(vs.getMax()));
  }

  /** The least and greatest coordinate of the rays in each column, or each row. */
  private static final class Spans {
    private final float[] least;
    private final float[] greatest;

    Spans(int count) {
      least = new float[count];
      greatest = new float[count];
      Arrays.fill(least, Float.MAX_VALUE);
      Arrays.fill(greatest, -Float.MAX_VALUE);
    }

    void include(int index, float value) {
      least[index] = Math.min(least[index], value);
      greatest[index] = Math.max(greatest[index], value);
    }

    int first(double from) {
      int index = 0;
      while (index < greatest.length && greatest[index] < from) {
        index++;
      }
      return index;
    }

    int end(double to) {
      int index = least.length;
      while (index > 0 && least[index - 1] > to) {
        index--;
      }
      return index;
    }
  }
}
