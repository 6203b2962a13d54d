package org.ringside.server.importing.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.textfile.Value;

/** A COLMAP model: lenses in one file, and in another the images, each of which is a camera. */
final class Colmap {
  /** The images' files list every feature point, which are skipped as they are read. */
  static final int MAX_MEBIBYTES = 2047;

  private static final double UNIT_TOLERANCE = 0.01;

  private record Lens(Size size, Optics optics) {}

  private final Calibration calibration;
  private final Map<Long, Lens> lenses = new HashMap<>();

  private Colmap(Calibration calibration) {
    this.calibration = calibration;
  }

  static void read(Calibration calibration) {
    Path cameras = sibling(calibration.file(), "cameras");
    Path images = sibling(calibration.file(), "images");
    Colmap model = new Colmap(calibration);
    if (cameras.toString().toLowerCase(Locale.ROOT).endsWith(".bin")) {
      ColmapBinary.read(cameras, images, model);
    } else {
      ColmapText.read(cameras, images, model);
    }
  }

  static boolean isUnitQuaternion(double[] numbers) {
    return Math.abs(Math.hypot(numbers[0], Numbers.vector(numbers, 1).length()) - 1)
        < UNIT_TOLERANCE;
  }

  void addLens(long id, ColmapModel model, Size size, double[] parameters, Value place) {
    if (lenses.size() > 16 * RigFile.MAX_CAMERAS) {
      throw place.error(
          "there are far more cameras than the " + RigFile.MAX_CAMERAS + " that a rig file takes.");
    }
    if (lenses.put(id, new Lens(size, model.optics(parameters, size))) != null) {
      throw place.error("camera " + id + " is listed twice. Remove one.");
    }
  }

  /** The pose is a quaternion w, x, y, z and a translation. */
  void addImage(String name, long lensId, double[] pose, Value place) {
    Value image = place.ownedBy("image " + Value.quote(name));
    Lens lens = lenses.get(lensId);
    if (lens == null) {
      throw image.error("its camera, " + lensId + ", is not listed. Are both files of one model?");
    }
    if (!isUnitQuaternion(pose)) {
      throw image.error("its quaternion is not of length 1. The order is QW QX QY QZ TX TY TZ.");
    }
    Vec3 axis = Numbers.vector(pose, 1);
    Mat3 rotation =
        axis.length() < 1e-15
            ? Mat3.IDENTITY
            : Mat3.rotation(axis, 2 * Math.atan2(axis.length(), pose[0]));
    calibration.add(
        new FoundCamera(
                name,
                place,
                lens.size(),
                size -> lens.optics(),
                Pose.ofTranslation(rotation, Numbers.vector(pose, 4), image))
            .withColour(new Footage(name, null)));
  }

  private static Path sibling(Path file, String kind) {
    String name = String.valueOf(file.getFileName());
    String other = name.replaceFirst("(?i)cameras|images|points3D|rigs|frames", kind);
    if (name.toLowerCase(Locale.ROOT).contains(kind)
        || (kind.equals("cameras") && other.equals(name))) {
      return file;
    }
    Path sibling = file.resolveSibling(other.equals(name) ? kind + ".txt" : other);
    if (!Files.exists(sibling)) {
      throw new InputException(
          "%s is half of a COLMAP model. Put %s beside it.".formatted(file, sibling.getFileName()));
    }
    return sibling;
  }
}
