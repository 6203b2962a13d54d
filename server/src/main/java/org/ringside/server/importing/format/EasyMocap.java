package org.ringside.server.importing.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.server.rigfile.CameraChecks;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.YamlFile;

/** EasyMocap's intri.yml and extri.yml, in OpenCV's YAML, joined by the cameras' names. */
final class EasyMocap {
  private EasyMocap() {}

  static void read(Calibration calibration) {
    Fields lenses = YamlFile.read(half(calibration.file(), "intri", "extri"), Fields::new);
    Fields poses = YamlFile.read(half(calibration.file(), "extri", "intri"), Fields::new);
    List<String> posed = names(poses, "T_");
    for (String name : posed) {
      if (lenses.has("K_" + name)) {
        calibration.add(camera(name, lenses, poses));
      } else {
        calibration.leaveOut(name, "have no lens");
      }
    }
    Set<String> known = Set.copyOf(posed);
    names(lenses, "K_").stream()
        .filter(name -> !known.contains(name))
        .forEach(name -> calibration.leaveOut(name, "have no pose"));
  }

  private static FoundCamera camera(String name, Fields lenses, Fields poses) {
    Value matrix = lenses.required("K_" + name);
    Value terms = lenses.first("dist_" + name, "D_" + name);
    Distortion lens =
        terms == null
            ? Distortion.NONE
            : CameraChecks.lens(LensModel.OPENCV, Numbers.of(terms), terms);
    Optics optics = Optics.ofMatrix(Numbers.of(matrix, 9), lens, matrix);
    Value rotation =
        poses.required(
            (poses.has("Rot_" + name) && !poses.has("R_" + name) ? "Rot_" : "R_") + name);
    Size size = null;
    // EasyMocap writes -1 for a size that it does not know.
    if (lenses.has("W_" + name) && lenses.required("W_" + name).number() > 0) {
      Value width = lenses.required("W_" + name);
      size = width.size(width.number(), lenses.required("H_" + name).number());
    }
    return new FoundCamera(
        name, matrix, size, unused -> optics, Pose.ofOpenCv(rotation, poses.required("T_" + name)));
  }

  private static List<String> names(Fields file, String prefix) {
    if (!file.has("names")) {
      return file.keys().stream()
          .filter(key -> key.startsWith(prefix))
          .map(key -> key.substring(prefix.length()))
          .toList();
    }
    // The list may give a video's name where the keys give its stem.
    return file.required("names").items("[\"01\", \"02\"]").stream()
        .map(Value::text)
        .map(name -> file.has(prefix + name) ? name : name.replaceFirst("(?s)\\..*", ""))
        .filter(name -> !name.equals("none"))
        .toList();
  }

  /** One file may hold both halves. */
  private static Path half(Path file, String wanted, String other) {
    Path half = file.resolveSibling(String.valueOf(file.getFileName()).replace(other, wanted));
    if (!Files.exists(half)) {
      throw new InputException(
          "%s is half of an EasyMocap calibration. Put %s beside it."
              .formatted(file, half.getFileName()));
    }
    return half;
  }
}
