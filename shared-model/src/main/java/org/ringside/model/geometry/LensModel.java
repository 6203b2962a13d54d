package org.ringside.model.geometry;

import java.util.List;
import java.util.Locale;

/**
 * The formulas by which calibration tools describe a lens. Each takes a point of the plane z = 1 to
 * where the lens shows it, in units of the focal length.
 */
public enum LensModel {
  /** OpenCV's radial, tangential, rational, thin-prism and tilt terms. */
  OPENCV("k1 k2 p1 p2 k3 k4 k5 k6 s1 s2 s3 s4 tx ty") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double r2 = x * x + y * y;
      double gain =
          (1 + r2 * (k[0] + r2 * (k[1] + r2 * k[4]))) / (1 + r2 * (k[5] + r2 * (k[6] + r2 * k[7])));
      double u = x * gain + decentring(x, y, k[3], k[2]) + r2 * (k[8] + r2 * k[9]);
      double v = y * gain + decentring(y, x, k[2], k[3]) + r2 * (k[10] + r2 * k[11]);
      return k[12] == 0 && k[13] == 0 ? new Vec3(u, v, 1) : onTiltedSensor(u, v, k[12], k[13]);
    }
  },

  /** Metashape's and nerfstudio's, whose k4 goes with the eighth power. p1 and p2 are OpenCV's. */
  POLYNOMIAL("k1 k2 p1 p2 k3 k4 p3 p4") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double r2 = x * x + y * y;
      return polynomial(k, x, y, 1 + r2 * (k[6] + r2 * k[7]));
    }
  },

  /** OpenCV's fisheye, after Kannala and Brandt. */
  FISHEYE("k1 k2 k3 k4") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double gain = series(k, 4, x * x + y * y);
      return new Vec3(x * gain, y * gain, 1);
    }
  },

  /** COLMAP's, and without the last two terms Metashape's fisheye. */
  THIN_PRISM_FISHEYE("k1 k2 p1 p2 k3 k4 sx1 sy1") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double r2 = x * x + y * y;
      return polynomial(k, x, y, 1).plus(new Vec3(r2 * k[6], r2 * k[7], 0));
    }
  },

  /** Metashape's equisolid fisheye. Its terms act on twice the sine of half the angle. */
  EQUISOLID("k1 k2 p1 p2 k3 k4") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double secant = Math.sqrt(1 + x * x + y * y);
      double gain = Math.sqrt(2 / (secant * (1 + secant)));
      return polynomial(k, x * gain, y * gain, 1);
    }
  },

  /** Project Aria's, which COLMAP calls RAD_TAN_THIN_PRISM_FISHEYE. */
  FISHEYE624("k0 k1 k2 k3 k4 k5 p0 p1 s0 s1 s2 s3") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double gain = series(k, 6, x * x + y * y);
      double u = x * gain;
      double v = y * gain;
      double r2 = u * u + v * v;
      return new Vec3(
          u + decentring(u, v, k[6], k[7]) + r2 * (k[8] + r2 * k[9]),
          v + decentring(v, u, k[7], k[6]) + r2 * (k[10] + r2 * k[11]),
          1);
    }
  },

  /** Devernay and Faugeras's field-of-view model. */
  FOV("omega") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      double angle = Math.sqrt(x * x + y * y);
      double stretch = 2 * Math.tan(k[0] / 2);
      double gain = k[0] == 0 ? Math.tan(angle) : Math.atan(stretch * Math.tan(angle)) / k[0];
      return scaled(x, y, angle > 0 ? gain / angle : 1);
    }
  },

  /** Fitzgibbon's. */
  DIVISION("k") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      return scaled(x, y, 2 / (1 + Math.sqrt(Math.max(0, 1 - 4 * k[0] * (x * x + y * y)))));
    }
  },

  /** The enhanced unified model of Khomutenko, Garcia and Martinet. */
  EUCM("alpha beta") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      return scaled(x, y, 1 / (k[0] * Math.sqrt(k[1] * (x * x + y * y) + 1) + 1 - k[0]));
    }
  },

  /** The forward half of a 360° picture. Its focal lengths are pixels to the radian. */
  EQUIRECTANGULAR("") {
    @Override
    Vec3 bend(double[] k, double x, double y) {
      return new Vec3(Math.atan(x), Math.atan(y / Math.sqrt(1 + x * x)), 1);
    }
  };

  private final String termNames;

  LensModel(String termNames) {
    this.termNames = termNames;
  }

  /** As rig files name it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> termNames() {
    return termNames.isEmpty() ? List.of() : List.of(termNames.split(" "));
  }

  /** Whether it is made for pictures that may take in half the world or more. */
  public boolean isWide() {
    return this != OPENCV && this != POLYNOMIAL;
  }

  /** Whether {@link #bend} takes points whose distance from the axis is their angle from it. */
  boolean bendsAngles() {
    return this == FISHEYE || this == THIN_PRISM_FISHEYE || this == FISHEYE624 || this == FOV;
  }

  abstract Vec3 bend(double[] k, double x, double y);

  private static Vec3 scaled(double x, double y, double gain) {
    return new Vec3(x * gain, y * gain, 1);
  }

  /** Four radial and two tangential terms, as k1, k2, p1, p2, k3, k4. */
  private static Vec3 polynomial(double[] k, double x, double y, double tangentialGrowth) {
    double r2 = x * x + y * y;
    double gain = 1 + r2 * (k[0] + r2 * (k[1] + r2 * (k[4] + r2 * k[5])));
    return new Vec3(
        x * gain + tangentialGrowth * decentring(x, y, k[3], k[2]),
        y * gain + tangentialGrowth * decentring(y, x, k[2], k[3]),
        1);
  }

  private static double series(double[] k, int count, double r2) {
    double sum = 0;
    for (int i = count - 1; i >= 0; i--) {
      sum = (sum + k[i]) * r2;
    }
    return 1 + sum;
  }

  /** Brown's tangential shift along one axis. */
  private static double decentring(double along, double across, double own, double other) {
    return own * (3 * along * along + across * across) + 2 * other * along * across;
  }

  private static Vec3 onTiltedSensor(double u, double v, double aboutX, double aboutY) {
    Mat3 tilt =
        Mat3.rotation(new Vec3(0, 1, 0), -aboutY).times(Mat3.rotation(new Vec3(1, 0, 0), -aboutX));
    Vec3 point = tilt.times(new Vec3(u, v, 1));
    Vec3 axis = tilt.transposed().row2();
    return new Vec3(
        axis.z() * point.x() / point.z() - axis.x(),
        axis.z() * point.y() / point.z() - axis.y(),
        1);
  }
}
