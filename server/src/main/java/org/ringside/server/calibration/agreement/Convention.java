package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.agreement.Finding.Cause;

/**
 * A way in which another tool's pose can have been misread.
 *
 * @param transposed the rotation is from camera to world
 * @param translation the position is t of R X + t, not the centre
 * @param cameraAxes bits for the camera's x, y and z, where they point the other way
 * @param worldAxes the same for the world's, in the positions but not in the rotations
 * @param rowsUp the lens was calibrated with the picture's origin at the bottom
 */
record Convention(
    boolean transposed, boolean translation, int cameraAxes, int worldAxes, boolean rowsUp) {
  private static final int Y = 2;
  private static final int Z = 4;

  /** The commonest first. */
  static final List<Convention> ALL = all();

  Camera mended(Camera camera) {
    Mat3 rotation = transposed ? camera.worldToCamera().transposed() : camera.worldToCamera();
    Vec3 centre =
        translation ? rotation.transposed().times(camera.position()).times(-1) : camera.position();
    Intrinsics lens = camera.intrinsics();
    return new Camera(
        camera.size(),
        rowsUp
            ? new Intrinsics(
                lens.fx(),
                lens.fy(),
                lens.ox(),
                camera.size().height() - 1 - lens.oy(),
                -lens.skew())
            : lens,
        camera.distortion(),
        mirror(cameraAxes).times(rotation),
        mirror(worldAxes).times(centre));
  }

  /** Few enough faults at once to be believed on the cameras' aim alone. */
  boolean isCommon() {
    return worldAxes == 0 && !rowsUp && (cameraAxes == 0 || cameraAxes == Y + Z);
  }

  Cause cause() {
    if (transposed || translation) {
      return Cause.INVERTED_POSES;
    }
    return cameraAxes == 1 + Z ? Cause.LOOKS_AWAY : Cause.MIRRORED_AXES;
  }

  String advice() {
    List<String> sentences = new ArrayList<>();
    if (transposed && translation) {
      sentences.add(
          "the pose is inverted. With R and p as they are written, set the rotation to R transposed and the position to -R p.");
    } else if (transposed) {
      sentences.add("the rotation is inverted: it goes from camera to world. Transpose it.");
    } else if (translation) {
      sentences.add(
          "the position is inverted: it is the t of R X + t, not the camera's centre. Set it to -(R transposed) t.");
    }
    if (cameraAxes != 0) {
      sentences.add(
          "the camera's axes are mirrored in %s%s%s. Negate row %s of the rotation%s."
              .formatted(
                  named(cameraAxes, "xyz"),
                  cameraAxes == Y + Z ? ", as OpenGL and Blender have them" : "",
                  (cameraAxes & Z) != 0
                      ? ", so that it looks away from what its picture shows"
                      : "",
                  named(cameraAxes, "123"),
                  Integer.bitCount(cameraAxes) % 2 == 1
                      ? ", and then its first column and the position's x, which keeps the world right-handed"
                      : ""));
    }
    if (rowsUp) {
      sentences.add(
          "the calibration counts rows from the bottom. Set the principal point's y to the height less 1 less y.");
    }
    if (worldAxes != 0) {
      sentences.add(
          "the position is mirrored in the world's %s, and the rotation is not. Negate that in the position."
              .formatted(named(worldAxes, "xyz")));
    }
    return String.join(" Also, ", sentences);
  }

  private int rarity() {
    int axes = cameraAxes == 0 ? 0 : cameraAxes == Y + Z ? 2 : 3;
    return (transposed || translation ? 2 : 0)
        + axes
        + (worldAxes == 0 ? 0 : 3 + Integer.bitCount(worldAxes))
        + (rowsUp ? 1 : 0);
  }

  private static List<Convention> all() {
    List<Convention> all = new ArrayList<>();
    for (int bits = 1; bits < 1 << 9; bits++) {
      all.add(
          new Convention(
              (bits & 1) != 0, (bits & 2) != 0, bits >> 2 & 7, bits >> 5 & 7, bits >> 8 != 0));
    }
    return all.stream().sorted(Comparator.comparingInt(Convention::rarity)).toList();
  }

  private static String named(int axes, String names) {
    return IntStream.range(0, 3)
        .filter(axis -> (axes >> axis & 1) != 0)
        .mapToObj(axis -> names.substring(axis, axis + 1))
        .collect(Collectors.joining(" and "));
  }

  private static Mat3 mirror(int axes) {
    return new Mat3(
        new Vec3((axes & 1) == 0 ? 1 : -1, 0, 0),
        new Vec3(0, (axes & Y) == 0 ? 1 : -1, 0),
        new Vec3(0, 0, (axes & Z) == 0 ? 1 : -1));
  }
}
