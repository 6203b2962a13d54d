package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Vec3;

/** A rectangle about the origin of the x-y plane. */
public record Panel(double width, double height) implements Shape {
  /** Panels that meet overlap by this much, so that no ray slips between them. */
  private static final double OVERLAP = 1e-6;

  @Override
  public double hit(Vec3 origin, double dx, double dy, double dz) {
    double t = -origin.z() / dz;
    boolean inside =
        Math.abs(origin.x() + t * dx) <= width / 2 + OVERLAP
            && Math.abs(origin.y() + t * dy) <= height / 2 + OVERLAP;
    return t > 0 && inside ? t : MISS;
  }

  @Override
  public Vec3 normal(Vec3 point) {
    return new Vec3(0, 0, 1);
  }

  @Override
  public Vec3 low() {
    return high().times(-1);
  }

  @Override
  public Vec3 high() {
    return new Vec3(width / 2, height / 2, 0);
  }
}
