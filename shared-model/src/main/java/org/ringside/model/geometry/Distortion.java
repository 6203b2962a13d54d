package org.ringside.model.geometry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A lens model with its terms, on points of the plane z = 1. */
public final class Distortion {
  public static final Distortion NONE = new Distortion(LensModel.OPENCV);
  public static final Distortion EQUIRECTANGULAR = new Distortion(LensModel.EQUIRECTANGULAR);

  /** The plane z = 1 cannot hold a right angle, so a fisheye's rim counts as this far out. */
  private static final double MAX_ANGLE_RADIANS = Math.toRadians(85);

  private static final int MAX_NEWTON_STEPS = 20;
  private static final int BISECTIONS = 40;
  private static final double SLOPE_STEP = 1e-6;

  private final LensModel model;
  private final double[] terms;
  private final boolean none;

  /** Terms are in the order of {@link LensModel#termNames}; those left out are 0. */
  public Distortion(LensModel model, double... terms) {
    int count = model.termNames().size();
    if (terms.length > count) {
      throw new IllegalArgumentException(model + " has only " + count + " terms");
    }
    this.model = model;
    // Adding 0 turns -0 into 0, so that equal lenses compare as equal.
    this.terms = Arrays.stream(Arrays.copyOf(terms, count)).map(term -> term + 0.0).toArray();
    none = model == LensModel.OPENCV && termsInUse() == 0;
  }

  /** OpenCV's radial, tangential and rational terms. */
  public Distortion(
      double k1, double k2, double p1, double p2, double k3, double k4, double k5, double k6) {
    this(LensModel.OPENCV, k1, k2, p1, p2, k3, k4, k5, k6);
  }

  public LensModel model() {
    return model;
  }

  public double[] terms() {
    return terms.clone();
  }

  /** How many terms there are up to the last that is not 0. */
  public int termsInUse() {
    int count = terms.length;
    while (count > 0 && terms[count - 1] == 0) {
      count--;
    }
    return count;
  }

  public boolean isNone() {
    return none;
  }

  /** Where the lens shows the ideal point (x, y, 1). */
  public Vec3 distort(double x, double y) {
    if (none) {
      return new Vec3(x, y, 1);
    }
    double radius = model.bendsAngles() ? Math.sqrt(x * x + y * y) : 0;
    double gain = radius > 0 ? Math.atan(radius) / radius : 1;
    return model.bend(terms, x * gain, y * gain);
  }

  /** The ideal point that the lens shows at (x, y, 1). */
  public Vec3 undistort(double x, double y) {
    if (none) {
      return new Vec3(x, y, 1);
    }
    if (!model.isWide()) {
      return solve(x, y, x, y, Double.POSITIVE_INFINITY);
    }
    // Newton's method overshoots on curves this flat, unless it starts close by.
    double shown = Math.sqrt(x * x + y * y);
    if (shown == 0) {
      return new Vec3(0, 0, 1);
    }
    double radius = radiusShownAt(x / shown, y / shown, shown);
    return solve(x, y, x / shown * radius, y / shown * radius, Math.tan(MAX_ANGLE_RADIANS));
  }

  /** Steps outwards first, since a polynomial may fold back and show a radius twice. */
  private double radiusShownAt(double unitX, double unitY, double shown) {
    double step = MAX_ANGLE_RADIANS / 8;
    double angle = 0;
    double reached = 0;
    for (int i = 0; i < BISECTIONS && step > 1e-2; i++) {
      double radius = Math.tan(Math.min(angle + step, MAX_ANGLE_RADIANS));
      Vec3 at = distort(unitX * radius, unitY * radius);
      double next = at.x() * unitX + at.y() * unitY;
      if (next > reached && next <= shown) {
        angle = Math.min(angle + step, MAX_ANGLE_RADIANS);
        reached = next;
      } else {
        step /= 2;
      }
    }
    return Math.tan(angle);
  }

  private Vec3 solve(double x, double y, double startX, double startY, double maxRadius) {
    double idealX = startX;
    double idealY = startY;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      Vec3 shown = distort(idealX, idealY);
      double errorX = shown.x() - x;
      double errorY = shown.y() - y;
      if (Math.abs(errorX) + Math.abs(errorY) < 1e-12) {
        break;
      }
      Vec3 alongX = distort(idealX + SLOPE_STEP, idealY).minus(shown).times(1 / SLOPE_STEP);
      Vec3 alongY = distort(idealX, idealY + SLOPE_STEP).minus(shown).times(1 / SLOPE_STEP);
      double determinant = alongX.x() * alongY.y() - alongY.x() * alongX.y();
      if (!(determinant > (model.isWide() ? 1e-5 : 1e-3))) {
        break; // The model folds back here, and has no inverse.
      }
      idealX -= (alongY.y() * errorX - alongY.x() * errorY) / determinant;
      idealY -= (alongX.x() * errorY - alongX.y() * errorX) / determinant;
      if (idealX * idealX + idealY * idealY > maxRadius * maxRadius) {
        return new Vec3(startX, startY, 1);
      }
    }
    return model.isWide() && distort(idealX, idealY).distanceTo(new Vec3(x, y, 1)) > 1e-6
        ? new Vec3(startX, startY, 1)
        : new Vec3(idealX, idealY, 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Distortion lens
        && model == lens.model
        && Arrays.equals(terms, lens.terms);
  }

  @Override
  public int hashCode() {
    return 31 * model.key().hashCode() + Arrays.hashCode(terms);
  }

  @Override
  public String toString() {
    return model.key() + Arrays.toString(Arrays.copyOf(terms, termsInUse()));
  }
}
