package org.ringside.server.rigfile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.textfile.Value;

/** What a calibration must satisfy, from whichever file it comes. Errors name {@code place}. */
public final class CameraChecks {
  private static final List<Integer> OPENCV_TERM_COUNTS = List.of(0, 4, 5, 8, 12, 14);
  private static final double MAX_PIXEL_ASPECT = 8;
  private static final double MIN_FOCAL_PER_WIDTH = 0.02;

  /** Rounding to three decimals moves a product of two rows by less than 0.002. */
  private static final double ROUNDING_TOLERANCE = 0.005;

  private static final double EXACT_TOLERANCE = 1e-14;

  private CameraChecks() {}

  public static void checkFocal(double fx, double fy, Size size, Value place) {
    double shorter = Math.min(fx, fy);
    if (!(shorter > 0)) {
      throw place.invalid("needs two lengths above 0. Camera axes are x right, y down, z forward.");
    }
    if (Math.max(fx, fy) > MAX_PIXEL_ASPECT * shorter) {
      throw place.invalid("has two very different lengths. Give [fx, fy], with decimal points.");
    }
    if (shorter < MIN_FOCAL_PER_WIDTH * size.width()) {
      throw place.invalid(
          "is too short for a picture of " + size + ". Give it in pixels, not in millimetres.");
    }
  }

  /**
   * A list that is too short or long is likelier of another model than a fair start of this one.
   */
  public static Distortion lens(LensModel model, double[] terms, Value place) {
    List<String> names = model.termNames();
    int used = terms.length;
    while (used > names.size() && terms[used - 1] == 0) {
      used--;
    }
    if (model == LensModel.OPENCV && !OPENCV_TERM_COUNTS.contains(used)) {
      throw place.invalid(
          ("needs 4, 5 or 8 numbers in the order k1, k2, p1, p2, k3, k4, k5, k6, or OpenCV's 12 or"
                  + " 14, but has %d. Write 0 for the terms that you lack.")
              .formatted(terms.length));
    }
    if (model != LensModel.OPENCV && used != 0 && used != names.size()) {
      throw place.invalid(
          "has %d numbers, but the lens model %s takes %s. Write 0 for the terms that you lack."
              .formatted(terms.length, model.key(), String.join(", ", names)));
    }
    return new Distortion(model, Arrays.copyOf(terms, used));
  }

  public static DepthRange depthRange(double near, double far, Value place) {
    if (near <= 0 || far <= near) {
      throw place.invalid(
          "needs a near end above 0 and a far end beyond it, but has %s and %s."
              .formatted(near, far));
    }
    return new DepthRange(near, far);
  }

  /** The exact rotation nearest to one that was rounded. */
  public static Mat3 rotation(Mat3 rounded, Value place) {
    double error = orthonormalityError(rounded);
    if (!(error <= ROUNDING_TOLERANCE)) {
      throw place.error(
          String.format(
              Locale.ROOT,
              "the rotation is not one: its rows must have length 1 and be at right angles, but"
                  + " are off by %.3g. Look for a mistyped number or sign, and give at least three"
                  + " decimals.",
              error));
    }
    if (rounded.determinant() < 0) {
      throw place.error(
          "the rotation is a mirror (its determinant is -1). Its rows must be the camera's right,"
              + " down and forward in a right-handed world; one probably has the wrong sign.");
    }
    // Averaging a matrix with its inverse transpose converges on the nearest rotation.
    Mat3 matrix = rounded;
    while (orthonormalityError(matrix) > EXACT_TOLERANCE) {
      double determinant = matrix.determinant();
      matrix =
          new Mat3(
              averaged(matrix.row0(), matrix.row1().cross(matrix.row2()), determinant),
              averaged(matrix.row1(), matrix.row2().cross(matrix.row0()), determinant),
              averaged(matrix.row2(), matrix.row0().cross(matrix.row1()), determinant));
    }
    return matrix;
  }

  private static Vec3 averaged(Vec3 row, Vec3 cofactors, double determinant) {
    return row.plus(cofactors.times(1 / determinant)).times(0.5);
  }

  private static double orthonormalityError(Mat3 matrix) {
    List<Vec3> rows = List.of(matrix.row0(), matrix.row1(), matrix.row2());
    double worst = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = i; j < 3; j++) {
        worst = Math.max(worst, Math.abs(rows.get(i).dot(rows.get(j)) - (i == j ? 1 : 0)));
      }
    }
    return worst;
  }
}
