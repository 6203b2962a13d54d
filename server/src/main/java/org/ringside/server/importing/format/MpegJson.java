package org.ringside.server.importing.format;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.model.rig.RawFormat;
import org.ringside.server.rigfile.CameraChecks;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.TreeFile;
import org.ringside.server.textfile.Value;

/** The sequence files of MPEG's TMIV and RVS, and OpenDIBR's dialect of them. */
final class MpegJson {
  private static final Vec3 X = new Vec3(1, 0, 0);
  private static final Vec3 Y = new Vec3(0, 1, 0);
  private static final Vec3 Z = new Vec3(0, 0, 1);
  private static final List<String> PROJECTIONS =
      List.of("Perspective", "Equirectangular", "Fisheye_Equidistant");

  /** Stands in for a far end at infinity. */
  private static final double MAX_FAR_PER_NEAR = 1e6;

  private final Calibration calibration;
  private final Fields root;
  private final boolean openDibr;

  private MpegJson(Calibration calibration) {
    this.calibration = calibration;
    root = new Fields(TreeFile.json(calibration.file()));
    openDibr = calibration.format() == Format.OPENDIBR || root.has("Axial_system");
  }

  static void read(Calibration calibration) {
    new MpegJson(calibration).readCameras();
  }

  private void readCameras() {
    if (root.has("Fps")
        && root.required("Fps").number() >= 1
        && root.required("Fps").number() <= 1000) {
      calibration.setFps(root.required("Fps").number());
    }
    List<Value> entries = root.required("cameras").items("[{...}, {...}]");
    Set<String> names = entries.stream().map(MpegJson::name).collect(Collectors.toSet());
    Set<String> real = new HashSet<>();
    if (root.has("sourceCameraNames")) {
      for (Value name : root.required("sourceCameraNames").items("[\"v0\", \"v1\"]")) {
        if (!names.contains(name.text())) {
          throw name.invalid("has " + Value.quote(name.text()) + ", but no camera has that name.");
        }
        real.add(name.text());
      }
    }
    if (real.isEmpty()) {
      real.addAll(names);
      real.remove("viewport");
      if (names.stream().anyMatch(name -> name.matches("v\\d+"))) {
        real.remove("center");
      }
    }
    for (Value entry : entries) {
      if (real.contains(name(entry))) {
        calibration.add(camera(name(entry), entry.ownedBy("camera " + Value.quote(name(entry)))));
      } else if (!name(entry).equals("viewport")) {
        calibration.leaveOut(name(entry), "are not source cameras");
      }
    }
  }

  private static String name(Value entry) {
    Fields fields = new Fields(entry);
    return fields
        .required(fields.has("NameColor") && !fields.has("Name") ? "NameColor" : "Name")
        .text();
  }

  private FoundCamera camera(String name, Value entry) {
    Fields fields = new Fields(entry);
    Size size = fields.required("Resolution").size();
    Optics optics = optics(fields, size);
    return new FoundCamera(name, entry, size, unused -> optics, pose(fields, entry))
        .withColour(footage(fields, "NameColor", "ColorSpace", "BitDepthColor"))
        .withDepth(
            footage(fields, "NameDepth", "DepthColorSpace", "BitDepthDepth"),
            fields.has("Depth_range") ? depth(fields, optics) : null);
  }

  private static Optics optics(Fields fields, Size size) {
    String projection =
        fields.has("Projection") ? fields.required("Projection").text() : "Perspective";
    switch (projection.toLowerCase(Locale.ROOT)) {
      case "perspective" -> {
        double[] focal = Numbers.of(fields.required("Focal"), 1, 2);
        double[] centre =
            Numbers.of(
                fields.required(
                    fields.has("Principal_point") ? "Principal_point" : "Principle_point"),
                2);
        return Optics.fromCorner(
            focal[0], focal[focal.length - 1], centre[0], centre[1], 0, Distortion.NONE);
      }
      case "equirectangular" -> {
        // MPEG counts longitude to the left.
        double[] across = Numbers.of(fields.required("Hor_range"), 2);
        double[] up = Numbers.of(fields.required("Ver_range"), 2);
        SphereCoverage coverage = new SphereCoverage(-across[1], -across[0], up[0], up[1]);
        if (!coverage.isPossible()) {
          throw fields
              .required("Hor_range")
              .invalid("and Ver_range need degrees on the sphere, the lower first.");
        }
        return Optics.ofSphere(coverage, size);
      }
      case "fisheye_equidistant" -> {
        double across = Math.toRadians(fields.required("Fov").positiveNumber());
        return Optics.fromCorner(
            size.width() / across,
            size.height() / across,
            size.width() / 2.0,
            size.height() / 2.0,
            0,
            new Distortion(LensModel.FISHEYE));
      }
      default -> throw Optics.unknownModel(fields.required("Projection"), PROJECTIONS);
    }
  }

  private Pose pose(Fields fields, Value place) {
    Vec3 centre = fields.required("Position").vector();
    Vec3 angles = fields.required("Rotation").vector().times(Math.PI / 180);
    String axes =
        root.has("Axial_system")
            ? Spelling.choose(root.required("Axial_system"), List.of("omaf", "colmap", "opengl"))
            : "omaf";
    if (axes.equals("omaf")) {
      // OpenDIBR rolls about the world's forward axis, and MPEG about the camera's.
      Mat3 aim = Mat3.rotation(Z, angles.x()).times(Mat3.rotation(Y, angles.y()));
      Mat3 roll = Mat3.rotation(X, angles.z());
      Mat3 own = (openDibr ? roll.times(aim) : aim.times(roll)).transposed();
      return Pose.ofAxes(own.row1().times(-1), own.row2().times(-1), own.row0(), centre, place);
    }
    Mat3 own =
        Mat3.rotation(Z, angles.z())
            .times(Mat3.rotation(Y, angles.y()))
            .times(Mat3.rotation(X, angles.x()))
            .transposed();
    double sign = axes.equals("opengl") ? -1 : 1;
    return Pose.ofAxes(own.row0(), own.row1().times(sign), own.row2().times(sign), centre, place);
  }

  private static Footage footage(Fields fields, String fileKey, String chromaKey, String bitsKey) {
    String chroma = fields.has(chromaKey) ? fields.required(chromaKey).text() : "YUV420";
    return new Footage(
        fields.optional(fileKey, Value::text),
        fields.has(bitsKey)
            ? RawFormat.pixelFormat(chroma, fields.required(bitsKey).integer(0, 32))
            : null);
  }

  private DepthMeaning depth(Fields fields, Optics optics) {
    Value range = fields.required("Depth_range");
    List<Value> ends = range.items("[near, far]");
    if (ends.size() != 2) {
      throw range.invalid("needs two numbers, the near end first.");
    }
    double near = ends.get(0).positiveNumber();
    double far =
        ends.get(1).text().matches("(?i)\\+?inf(inity)?")
            ? range.bounded(near * MAX_FAR_PER_NEAR)
            : ends.get(1).number();
    // Where it is not stated, RVS takes 0 for unknown, and the other two for the far end.
    boolean rvs = !openDibr && root.first("sourceCameraNames", "lengthsInMeters") == null;
    int bits = fields.has("BitDepthDepth") ? fields.required("BitDepthDepth").integer(0, 32) : 0;
    return new DepthMeaning(
        CameraChecks.depthRange(near, far, range),
        1,
        optics.lens().isNone() ? Measure.Z : Measure.DISTANCE,
        fields.has("HasInvalidDepth") ? fields.required("HasInvalidDepth").isTrue() : rvs,
        bits >= 8 && bits <= 16 ? bits : 0);
  }
}
