package org.ringside.server.rigfile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** Reads the geometry of one camera entry. */
final class CalibrationReader {
  static final List<String> KEYS =
      List.of(
          "name",
          "source",
          "depth",
          "projection",
          "size",
          "focal",
          "principal",
          "skew",
          "distortion",
          "rotation",
          "position");

  private static final String ROTATION_EXAMPLE = "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]";
  private static final int DISTORTION_TERMS = 8;
  private static final double MAX_PIXEL_ASPECT = 8;
  private static final double MIN_FOCAL_PER_WIDTH = 0.02;

  /** Rounding to three decimals moves a product of two rows by less than 0.002. */
  private static final double ROUNDING_TOLERANCE = 0.005;

  private static final double EXACT_TOLERANCE = 1e-14;

  private CalibrationReader() {}

  static Camera read(Fields fields) {
    if (fields.has("projection")) {
      checkProjection(fields.required("projection"));
    }
    Size size = fields.required("size").size();
    double[] focal = focal(fields.required("focal"), size);
    double[] principal = fields.required("principal").numbers(2, "[959.5, 539.5]");
    double skew = fields.has("skew") ? fields.required("skew").number() : 0;
    return new Camera(
        size,
        new Intrinsics(focal[0], focal[1], principal[0], principal[1], skew),
        fields.has("distortion") ? distortion(fields.required("distortion")) : Distortion.NONE,
        rotation(fields.required("rotation")),
        fields.required("position").vector());
  }

  private static void checkProjection(Value value) {
    if (Spelling.choose(value, List.of("pinhole", "equirectangular")).equals("equirectangular")) {
      throw value.invalid("\"equirectangular\" is not supported yet. Use pinhole cameras.");
    }
  }

  private static double[] focal(Value value, Size size) {
    double[] focal = value.numbers(2, "[1800, 1800]");
    double shorter = Math.min(focal[0], focal[1]);
    if (shorter <= 0) {
      throw value.invalid("needs two lengths above 0. Camera axes are x right, y down, z forward.");
    }
    if (Math.max(focal[0], focal[1]) > MAX_PIXEL_ASPECT * shorter) {
      throw value.invalid("has two very different lengths. Give [fx, fy], with decimal points.");
    }
    if (shorter < MIN_FOCAL_PER_WIDTH * size.width()) {
      throw value.invalid(
          "is too short for a picture of " + size + ". Give it in pixels, not in millimetres.");
    }
    return focal;
  }

  private static Distortion distortion(Value value) {
    double[] given = value.numbers("[k1, k2, p1, p2, k3]");
    if (given.length < DISTORTION_TERMS && !List.of(0, 4, 5).contains(given.length)) {
      throw value.invalid(
          "needs 4, 5 or 8 numbers in the order k1, k2, p1, p2, k3, k4, k5, k6, but has "
              + given.length
              + ". Write 0 for the terms that you lack.");
    }
    if (Arrays.stream(given).skip(DISTORTION_TERMS).anyMatch(term -> term != 0)) {
      throw value.invalid(
          "has thin-prism or tilt terms after the eighth, which are not supported."
              + " Calibrate again without them.");
    }
    double[] k = Arrays.copyOf(given, DISTORTION_TERMS);
    return new Distortion(k[0], k[1], k[2], k[3], k[4], k[5], k[6], k[7]);
  }

  private static Mat3 rotation(Value value) {
    List<Value> rows = value.items(ROTATION_EXAMPLE);
    if (rows.size() != 3 || !rows.get(0).isList()) {
      throw value.invalid("needs three rows of three numbers, like " + ROTATION_EXAMPLE + ".");
    }
    Mat3 matrix = new Mat3(rows.get(0).vector(), rows.get(1).vector(), rows.get(2).vector());
    double error = orthonormalityError(matrix);
    if (error > ROUNDING_TOLERANCE) {
      throw value.error(
          String.format(
              Locale.ROOT,
              "the rotation is not one: its rows must have length 1 and be at right angles, but"
                  + " are off by %.3g. Look for a mistyped number or sign, and give at least three"
                  + " decimals.",
              error));
    }
    if (matrix.determinant() < 0) {
      throw value.error(
          "the rotation is a mirror (its determinant is -1). Its rows must be the camera's right,"
              + " down and forward in a right-handed world; one probably has the wrong sign.");
    }
    // Averaging a matrix with its inverse transpose converges on the nearest rotation.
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
