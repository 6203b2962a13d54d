package org.ringside.server.exporting;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.FileNames;
import org.ringside.server.importing.format.ColmapModel;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;

/** A COLMAP text model with poses and no points. Its footage is one picture from each camera. */
public final class ColmapExport implements Export {
  private final Path folder;
  private final List<String> imageNames;
  private final Simplified simplified = new Simplified("COLMAP");
  private final StringBuilder cameras =
      new StringBuilder("# " + MARK + "\n# CAMERA_ID, MODEL, WIDTH, HEIGHT, PARAMS[]\n");
  private final StringBuilder images =
      new StringBuilder(
          "# "
              + MARK
              + "\n# IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME\n# POINTS2D[] as (X, Y, POINT3D_ID)\n");

  /** With footage, images are named after their files, and otherwise as the cameras are. */
  public ColmapExport(Rig rig, Path folder, boolean withFootage) {
    this.folder = folder;
    // COLMAP ends a name at its first space.
    List<String> names =
        rig.cameras().stream().map(camera -> camera.name().replaceAll("\\s|^#", "_")).toList();
    boolean distinct = Set.copyOf(names).size() == names.size();
    imageNames =
        withFootage || !distinct
            ? FileNames.safeStems(
                    names.stream().map(name -> name.replaceFirst("(?i)\\.png$", "")).toList())
                .stream()
                .map(stem -> stem + ".png")
                .toList()
            : names;
    for (int i = 0; i < names.size(); i++) {
      add(i + 1, rig.cameras().get(i), imageNames.get(i));
    }
  }

  @Override
  public Map<Path, String> texts() {
    return Map.of(
        folder.resolve("cameras.txt"), cameras.toString(),
        folder.resolve("images.txt"), images.toString(),
        folder.resolve("points3D.txt"), "# " + MARK + "\n");
  }

  @Override
  public List<Path> footageFiles() {
    return imageNames.stream().map(name -> folder.resolve("images").resolve(name)).toList();
  }

  @Override
  public void writeFootage(InstantSource instants) throws InterruptedException {
    try (RigInstant first = Objects.requireNonNull(instants.next())) {
      for (int i = 0; i < imageNames.size(); i++) {
        PictureFiles.writePng(first.colours().get(i), footageFiles().get(i));
      }
    }
  }

  @Override
  public List<String> warnings() {
    return simplified.warnings();
  }

  private void add(int id, RigCamera given, String imageName) {
    Camera camera = simplified.of(given, nearestLens(given.calibration().distortion()));
    ColmapModel model = ColmapModel.holding(camera.distortion()).orElseThrow();
    Intrinsics k = camera.intrinsics();
    Size size = camera.size();
    String parameters =
        words(k.fx(), k.fy(), k.ox() + 0.5, k.oy() + 0.5)
            + words(Arrays.copyOf(camera.distortion().terms(), model.termCount()));
    if (model == ColmapModel.EQUIRECTANGULAR) {
      if (!SphereCoverage.of(camera).equals(SphereCoverage.WHOLE)) {
        throw new InputException(
            "camera \"%s\": COLMAP takes only whole spheres. Export it as TMIV."
                .formatted(given.name()));
      }
      parameters = words(size.width(), size.height());
    }
    cameras.append(id + " " + model + words(size.width(), size.height()) + parameters + "\n");
    Vec3 t = camera.worldToCamera().times(camera.position()).times(-1);
    images.append(
        id
            + words(quaternion(camera.worldToCamera()))
            + words(t.x(), t.y(), t.z())
            + " "
            + id
            + " "
            + imageName
            + "\n\n");
  }

  private static Distortion nearestLens(Distortion lens) {
    if (ColmapModel.holding(lens).isPresent()) {
      return lens;
    }
    return new Distortion(
        LensModel.OPENCV, Arrays.copyOf(lens.terms(), lens.model() == LensModel.OPENCV ? 8 : 5));
  }

  /**
   * As w, x, y, z. Each row is the quaternion times one of its parts; the largest is the surest.
   */
  private static double[] quaternion(Mat3 rotation) {
    Vec3 a = rotation.row0();
    Vec3 b = rotation.row1();
    Vec3 c = rotation.row2();
    double[][] products = {
      {1 + a.x() + b.y() + c.z(), c.y() - b.z(), a.z() - c.x(), b.x() - a.y()},
      {c.y() - b.z(), 1 + a.x() - b.y() - c.z(), a.y() + b.x(), a.z() + c.x()},
      {a.z() - c.x(), a.y() + b.x(), 1 - a.x() + b.y() - c.z(), b.z() + c.y()},
      {b.x() - a.y(), a.z() + c.x(), b.z() + c.y(), 1 - a.x() - b.y() + c.z()}
    };
    int largest =
        IntStream.range(0, 4)
            .boxed()
            .max(Comparator.comparingDouble(i -> products[i][i]))
            .orElseThrow();
    double scale = Math.copySign(0.5 / Math.sqrt(products[largest][largest]), products[largest][0]);
    return DoubleStream.of(products[largest]).map(part -> part * scale).toArray();
  }

  private static String words(double... numbers) {
    return DoubleStream.of(numbers)
        .mapToObj(number -> " " + BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining());
  }
}
