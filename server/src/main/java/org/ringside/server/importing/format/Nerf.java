package org.ringside.server.importing.format;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.TreeFile;
import org.ringside.server.textfile.Value;

/**
 * The transforms.json of NeRF, instant-ngp and nerfstudio. A frame's own keys win over the file's.
 */
final class Nerf {
  /** The unit of nerfstudio's depth pictures, unless the file states another. */
  private static final double MILLIMETRE = 0.001;

  private final Fields root;
  private final Fields frame;

  private Nerf(Fields root, Fields frame) {
    this.root = root;
    this.frame = frame;
  }

  static void read(Calibration calibration) {
    Fields root = new Fields(TreeFile.json(calibration.file()));
    for (Value entry : root.required("frames").items("[{...}, {...}]")) {
      String file = new Fields(entry).optional("file_path", Value::text);
      String name = file != null ? file : "cam" + calibration.cameras().size();
      Value named = entry.ownedBy("frame " + Value.quote(name));
      calibration.add(
          new Nerf(root, new Fields(named))
              .camera(name, named)
              .withColour(new Footage(file, null)));
    }
  }

  private FoundCamera camera(String name, Value place) {
    Value transform = frame.required("transform_matrix");
    double[] matrix = Numbers.of(transform, 12, 16);
    if (matrix.length == 16 && Numbers.vector(matrix, 12).length() > 1e-3) {
      throw transform.invalid("must end in the row 0, 0, 0, 1. Is it transposed?");
    }
    // OpenGL's camera has y up, and looks along -z.
    Pose pose =
        Pose.ofAxes(
            Numbers.column(matrix, 0, 4),
            Numbers.column(matrix, 1, 4).times(-1),
            Numbers.column(matrix, 2, 4).times(-1),
            Numbers.column(matrix, 3, 4),
            transform);
    Value width = find("w", "width");
    Value height = find("h", "height");
    Size size =
        width == null || height == null ? null : width.size(width.number(), height.number());
    Distortion lens = lens();
    FoundCamera camera =
        new FoundCamera(name, place, size, actual -> optics(actual, lens, place), pose);
    Value depth = frame.first("depth_file_path", "depth_path");
    if (depth == null) {
      return camera;
    }
    Value scale = find("depth_unit_scale_factor", "integer_depth_scale");
    boolean floats = depth.text().matches("(?is).*\\.(exr|pfm)");
    return camera.withDepth(
        new Footage(depth.text(), null),
        DepthMeaning.linear(
            scale != null ? scale.positiveNumber() : floats ? 1 : MILLIMETRE,
            lens.model() == LensModel.EQUIRECTANGULAR ? Measure.DISTANCE : Measure.Z));
  }

  private Optics optics(Size size, Distortion lens, Value place) {
    if (lens.model() == LensModel.EQUIRECTANGULAR) {
      return Optics.ofSphere(SphereCoverage.WHOLE, size);
    }
    for (Fields scope : List.of(frame, root)) {
      Value matrix = scope.first("K", "intrinsic_matrix");
      if (matrix != null && !scope.has("fl_x")) {
        double[] numbers = Numbers.of(matrix, 9, 16);
        double[] rows =
            IntStream.range(0, 9)
                .mapToDouble(i -> numbers[numbers.length == 9 ? i : i + i / 3])
                .toArray();
        Intrinsics k = Optics.ofMatrix(rows, lens, matrix).intrinsics();
        return Optics.fromCorner(k.fx(), k.fy(), k.ox(), k.oy(), k.skew(), lens);
      }
      Double fx = focal(scope, "x", size.width());
      Double fy = focal(scope, "y", size.height());
      Double either = fx != null ? fx : fy;
      if (either != null) {
        return Optics.fromCorner(
            either,
            fy != null ? fy : either,
            number("cx", size.width() / 2.0),
            number("cy", size.height() / 2.0),
            number("sk_x", 0),
            lens);
      }
    }
    throw place.error("there is no focal length. Add fl_x, camera_angle_x or K.");
  }

  private static @Nullable Double focal(Fields scope, String axis, int sidePx) {
    Value length = scope.first("fl_" + axis, "f" + axis);
    if (length != null) {
      return length.number();
    }
    Value angle = scope.first("camera_angle_" + axis, axis + "_fov");
    if (angle == null) {
      return null;
    }
    double radians = angle.key().endsWith("_fov") ? Math.toRadians(angle.number()) : angle.number();
    if (!(radians > 0 && radians < Math.PI)) {
      throw angle.invalid("must be less than half a turn. camera_angle_x is in radians.");
    }
    return sidePx / (2 * Math.tan(radians / 2));
  }

  private Distortion lens() {
    Value name = find("camera_model");
    Value listed = find("distortion_params");
    if (name != null && name.text().equalsIgnoreCase("FISHEYE624")) {
      return new Distortion(
          LensModel.FISHEYE624,
          Numbers.of(listed != null ? listed : frame.required("distortion_params"), 12));
    }
    ColmapModel named = name == null ? ColmapModel.OPENCV : ColmapModel.named(name);
    double[] k =
        listed != null
            ? Numbers.of(listed, 6)
            : Stream.of("k1", "k2", "k3", "k4", "p1", "p2")
                .mapToDouble(key -> number(key, 0))
                .toArray();
    if (named == ColmapModel.EQUIRECTANGULAR || isTrue("latlong") || isTrue("equirectangular")) {
      return new Distortion(LensModel.EQUIRECTANGULAR);
    }
    if (named.lens() == LensModel.FISHEYE || isTrue("is_fisheye")) {
      return Optics.fisheye(k[0], k[1], k[4], k[5], k[2], k[3]);
    }
    if (name != null && named.lens() != LensModel.OPENCV) {
      throw name.error(
          "this format has no keys for the lens model "
              + Value.quote(name.text())
              + ". Import the COLMAP model instead.");
    }
    return named == ColmapModel.FULL_OPENCV || number("k5", 0) != 0 || number("k6", 0) != 0
        ? new Distortion(k[0], k[1], k[4], k[5], k[2], k[3], number("k5", 0), number("k6", 0))
        : Optics.polynomial(k[0], k[1], k[4], k[5], k[2], k[3]);
  }

  private @Nullable Value find(String... keys) {
    Value own = frame.first(keys);
    return own != null ? own : root.first(keys);
  }

  private double number(String key, double otherwise) {
    Value value = find(key);
    return value == null ? otherwise : value.number();
  }

  private boolean isTrue(String key) {
    Value value = find(key);
    return value != null && value.isTrue();
  }
}
