package org.ringside.server.synthesis;

import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Vec3;

/** {@link Reprojection#localRay} of whole pixels, with a 360° camera's sines kept in tables. */
final class PixelRays {
  private final Camera camera;
  private final Vec3[] onEquator;
  private final Vec3[] onMeridian;

  PixelRays(Camera camera) {
    this.camera = camera;
    Intrinsics k = camera.intrinsics();
    boolean tabled = camera.isSpherical();
    onEquator =
        IntStream.range(0, tabled ? camera.size().width() : 0)
            .mapToObj(x -> Reprojection.localRay(camera, x, k.oy()))
            .toArray(Vec3[]::new);
    onMeridian =
        IntStream.range(0, tabled ? camera.size().height() : 0)
            .mapToObj(y -> Reprojection.localRay(camera, k.ox(), y))
            .toArray(Vec3[]::new);
  }

  Vec3 at(int x, int y) {
    if (onEquator.length == 0) {
      return Reprojection.localRay(camera, x, y);
    }
    double level = onMeridian[y].z();
    return new Vec3(level * onEquator[x].x(), onMeridian[y].y(), level * onEquator[x].z());
  }
}
