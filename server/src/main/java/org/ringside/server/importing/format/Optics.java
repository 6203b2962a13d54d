package org.ringside.server.importing.format;

import java.util.Arrays;
import java.util.Collection;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.server.textfile.Value;

/** A camera's matrix and lens. */
record Optics(Intrinsics intrinsics, Distortion lens) {
  /** From K by rows, with pixel centres at whole numbers. */
  static Optics ofMatrix(double[] k, Distortion lens, Value place) {
    if (Math.abs(k[3]) + Math.abs(k[6]) + Math.abs(k[7]) + Math.abs(k[8] - 1) > 1e-3) {
      throw place.error(
          "the camera matrix must have the rows fx skew cx, 0 fy cy and 0 0 1. Is it transposed,"
              + " or is a number missing?");
    }
    return new Optics(new Intrinsics(k[0], k[4], k[2], k[5], k[1]), lens);
  }

  /** For a principal point that is measured from the picture's corner, not its first pixel. */
  static Optics fromCorner(
      double fx, double fy, double cx, double cy, double skew, Distortion lens) {
    return new Optics(new Intrinsics(fx, fy, cx - 0.5, cy - 0.5, skew), lens);
  }

  static Optics ofSphere(SphereCoverage coverage, Size size) {
    return new Optics(coverage.intrinsics(size), new Distortion(LensModel.EQUIRECTANGULAR));
  }

  /** In OpenCV's model where the terms allow it, since more tools know that one. */
  static Distortion polynomial(double... terms) {
    Distortion lens = new Distortion(LensModel.POLYNOMIAL, terms);
    return lens.termsInUse() > 5 ? lens : new Distortion(LensModel.OPENCV, Arrays.copyOf(terms, 5));
  }

  /** Likewise in OpenCV's fisheye model. */
  static Distortion fisheye(double k1, double k2, double p1, double p2, double k3, double k4) {
    return p1 == 0 && p2 == 0
        ? new Distortion(LensModel.FISHEYE, k1, k2, k3, k4)
        : new Distortion(LensModel.THIN_PRISM_FISHEYE, k1, k2, p1, p2, k3, k4);
  }

  static InputException unknownModel(Value name, Collection<String> known) {
    return name.error(
        "the lens model %s is unknown. Calibrate again with one of %s."
            .formatted(Value.quote(name.text()), String.join(", ", known)));
  }
}
