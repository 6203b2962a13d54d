package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** Paints and lights what a ray meets. */
record Shader(Lighting lighting, ShadowMap stillShadows) {
  /** Shadows are looked up this far off the surface, clear of its own. */
  private static final double LIFT_METRES = 0.03;

  /** At a silhouette a pixel's footprint has no end; it is cut at this cosine. */
  private static final double MOST_GRAZING = 0.08;

  /**
   * Shades the point at {@code depth} on a ray of the camera's frame, which passes through pixel
   * (x, y).
   */
  Shade shade(SeenSolid seen, Vec3 cameraRay, double depth, RayGrid rays, int x, int y) {
    Solid solid = seen.solid();
    Vec3 ray = seen.cameraToLocal().times(cameraRay);
    Vec3 point = seen.eye().plus(ray.times(depth));
    Vec3 either = solid.shape().normal(point);
    Vec3 normal = either.times((either.dot(ray) > 0 ? -1 : 1) / (either.length() + 1e-12));

    double facing = -normal.dot(ray);
    double slide = 1 / (facing > MOST_GRAZING ? facing : MOST_GRAZING);
    Vec3 right = seen.cameraToLocal().times(rays.stepRight(x, y));
    Vec3 down = seen.cameraToLocal().times(rays.stepDown(x, y));
    Vec3 across = right.plus(ray.times(normal.dot(right) * slide));
    Vec3 along = down.plus(ray.times(normal.dot(down) * slide));
    double scale = depth * Lens.BLUR_PX;
    Spot spot =
        new Spot(
            point.x(),
            point.y(),
            point.z(),
            scale * length(across.x(), along.x()),
            scale * length(across.y(), along.y()),
            scale * length(across.z(), along.z()));
    Mat3 toWorld = solid.pose().localToWorld();
    return light(
        solid.paint().at(spot),
        solid.glow(),
        solid.pose().origin().plus(toWorld.times(point)),
        toWorld.times(normal));
  }

  private Shade light(Colour paint, double glow, Vec3 point, Vec3 normal) {
    Vec3 inBeam = lighting.inBeam(point.plus(normal.times(LIFT_METRES)));
    Vec3 toKey = lighting.key().position().minus(point);
    double cosine = normal.dot(toKey) / toKey.length();
    double key =
        cosine <= 0
            ? 0
            : cosine
                * lighting.beamStrength(inBeam)
                * stillShadows.lit(inBeam.x(), inBeam.y(), inBeam.z());
    return new Shade(
        paint.times(lighting.fill().at(point, normal)).plus(paint.times(glow)),
        paint.times(lighting.keyColour()).times(key),
        inBeam);
  }

  /** Never zero, because patterns divide by it. */
  private static double length(double a, double b) {
    return Math.sqrt(a * a + b * b + 1e-18);
  }
}
