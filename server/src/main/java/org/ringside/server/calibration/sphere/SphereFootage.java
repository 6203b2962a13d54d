package org.ringside.server.calibration.sphere;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.Take;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.RigSources;

/** What poses are found from: a rig of 360° cameras, whose own poses do not matter. */
public final class SphereFootage {
  /** Every pair is matched. */
  private static final int MOST_CAMERAS = 16;

  /** Larger pictures are shrunk to this before features are looked for. */
  private static final double MOST_PX_PER_RADIAN = 330;

  private SphereFootage() {}

  public static boolean isRigFile(List<Path> paths) {
    return paths.size() == 1 && paths.get(0).toString().matches("(?is).*\\.(ya?ml|json)");
  }

  /** From one rig file, or from a video or a photograph of the whole sphere for each camera. */
  public static Rig rig(String name, List<Path> paths) {
    if (isRigFile(paths)) {
      Rig rig = RigFile.read(paths.get(0));
      requireCount(rig.cameras().size());
      rig.cameras().forEach(camera -> requireSphere(paths.get(0), camera));
      return rig;
    }
    requireCount(paths.size());
    return new Rig(
        name,
        null,
        null,
        null,
        null,
        null,
        Take.ofFiles(paths).stream().map(SphereFootage::camera).toList());
  }

  public static List<Picture> pictures(Rig rig, long frame) {
    if (frame < 0) {
      throw new InputException("there is no frame " + frame + ". Frames count from 0.");
    }
    List<RigCamera> cameras = rig.cameras().stream().map(RigCamera::withoutDepth).toList();
    List<Size> sizes = cameras.stream().map(camera -> workingSize(camera.calibration())).toList();
    return RigSources.instantAt(rig.withCameras(cameras), sizes, frame).colours();
  }

  private static Size workingSize(Camera camera) {
    double share = Math.min(1, MOST_PX_PER_RADIAN / camera.intrinsics().fx());
    return new Size(
        (int) Math.ceil(share * camera.size().width()),
        (int) Math.ceil(share * camera.size().height()));
  }

  private static void requireCount(int cameras) {
    if (cameras < 2 || cameras > MOST_CAMERAS) {
      throw new InputException(
          "poses are found for 2 to %d cameras, not %d. Name a video or a photograph for each, or one rig file."
              .formatted(MOST_CAMERAS, cameras));
    }
  }

  private static void requireSphere(Path rigFile, RigCamera camera) {
    if (!camera.calibration().isSpherical()) {
      throw new InputException(
          "%s: camera \"%s\" is not equirectangular. --distance is for 360° cameras; calibrate others from a board."
              .formatted(rigFile, camera.name()));
    }
  }

  private static RigCamera camera(Take take) {
    Path file = take.files().get(0);
    Size size = PictureFiles.read(file).size();
    if (Math.abs(size.width() - 2 * size.height()) > 2) {
      throw new InputException(
          "%s is %s, but a picture of the whole sphere is twice as wide as high. Export it as equirectangular; for a part of the sphere or a packed pair, name a rig file that describes it."
              .formatted(file, size));
    }
    return new RigCamera(
        take.name(),
        Camera.spherical(size, SphereCoverage.WHOLE, Mat3.IDENTITY, Vec3.ZERO),
        take.source(),
        null);
  }
}
