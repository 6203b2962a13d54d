package org.ringside.server.rigfile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.Value;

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
          "lens",
          "distortion",
          "longitude",
          "latitude",
          "rotation",
          "position");
  static final List<String> LENSES =
      Arrays.stream(LensModel.values())
          .filter(model -> model != LensModel.EQUIRECTANGULAR)
          .map(LensModel::key)
          .toList();

  private static final String ROTATION_EXAMPLE = "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]";

  private CalibrationReader() {}

  static Camera read(Fields fields) {
    boolean sphere = fields.has("projection") && isSphere(fields.required("projection"));
    for (String key : sphere ? List.of("lens") : List.of("longitude", "latitude")) {
      if (fields.has(key)) {
        throw fields.required(key).invalid("does not fit this camera's projection. Remove it.");
      }
    }
    Size size = fields.required("size").size();
    Intrinsics intrinsics = sphere ? coverage(fields).intrinsics(size) : intrinsics(fields, size);
    Distortion lens = sphere ? Distortion.EQUIRECTANGULAR : lens(fields);
    Mat3 rotation = rotation(fields.required("rotation"));
    Vec3 position = fields.required("position").vector();
    return new Camera(size, intrinsics, lens, rotation, position);
  }

  private static boolean isSphere(Value value) {
    if (LENSES.contains(value.text().strip())) {
      throw value.invalid("is pinhole for this camera. Write \"lens: " + value.text() + "\".");
    }
    return Spelling.choose(value, List.of("pinhole", "equirectangular")).equals("equirectangular");
  }

  private static Intrinsics intrinsics(Fields fields, Size size) {
    double[] focal = fields.required("focal").numbers(2, "[1800, 1800]");
    CameraChecks.checkFocal(focal[0], focal[1], size, fields.required("focal"));
    double[] principal = fields.required("principal").numbers(2, "[959.5, 539.5]");
    double skew = fields.has("skew") ? fields.required("skew").number() : 0;
    return new Intrinsics(focal[0], focal[1], principal[0], principal[1], skew);
  }

  private static SphereCoverage coverage(Fields fields) {
    SphereCoverage coverage = SphereCoverage.WHOLE;
    for (String key : List.of("longitude", "latitude")) {
      if (fields.has(key)) {
        double[] ends = fields.required(key).numbers(2, "[-90, 90]");
        coverage =
            key.equals("longitude")
                ? new SphereCoverage(ends[0], ends[1], coverage.bottom(), coverage.top())
                : new SphereCoverage(coverage.left(), coverage.right(), ends[0], ends[1]);
        if (!coverage.isPossible()) {
          throw fields.required(key).invalid("needs degrees on the sphere, the lower one first.");
        }
      }
    }
    return coverage;
  }

  private static Distortion lens(Fields fields) {
    LensModel model =
        fields.has("lens")
            ? LensModel.valueOf(
                Spelling.choose(fields.required("lens"), LENSES).toUpperCase(Locale.ROOT))
            : LensModel.OPENCV;
    if (!fields.has("distortion")) {
      return new Distortion(model);
    }
    Value terms = fields.required("distortion");
    return CameraChecks.lens(model, terms.numbers("[k1, k2, p1, p2, k3]"), terms);
  }

  private static Mat3 rotation(Value value) {
    List<Value> rows = value.items(ROTATION_EXAMPLE);
    if (rows.size() != 3 || !rows.get(0).isList()) {
      throw value.invalid("needs three rows of three numbers, like " + ROTATION_EXAMPLE + ".");
    }
    return CameraChecks.rotation(
        new Mat3(rows.get(0).vector(), rows.get(1).vector(), rows.get(2).vector()), value);
  }
}
