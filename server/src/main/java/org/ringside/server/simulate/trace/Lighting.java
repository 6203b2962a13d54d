package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;

/**
 * The light in a scene. None of it depends on where it is seen from.
 *
 * @param key the spotlight that casts the shadows; its beam fills this camera's picture
 * @param fill all other light
 */
public record Lighting(Camera key, Colour keyColour, Fill fill) {
  /** The shadowless light that falls on a point of the world with a given normal. */
  @FunctionalInterface
  public interface Fill {
    Colour at(Vec3 point, Vec3 normal);
  }

  /** How squarely a surface faces a broad lamp in the unit direction {@code toLamp}: 0 to 1. */
  public static double facing(Vec3 normal, Vec3 toLamp) {
    double wrapped = 0.5 + 0.5 * normal.dot(toLamp);
    return wrapped * wrapped * wrapped;
  }

  /** A point's pixel in the key light's picture, and its depth there. */
  Vec3 inBeam(Vec3 point) {
    Vec3 local = key.worldToCamera().times(point.minus(key.position()));
    double scale = key.intrinsics().fx() / (local.z() > 1e-3 ? local.z() : 1e-3);
    return new Vec3(
        local.x() * scale + key.intrinsics().ox(),
        local.y() * scale + key.intrinsics().oy(),
        local.z());
  }

  /** The beam's strength, which fades to nothing at the rim of an ellipse. */
  double beamStrength(Vec3 inBeam) {
    double x = inBeam.x() / key.intrinsics().ox() - 1;
    double y = inBeam.y() / key.intrinsics().oy() - 1;
    return Noise.ease(1.15 * (1 - x * x - y * y));
  }
}
