package org.ringside.server.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.RawFormat;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.importing.format.Calibration;
import org.ringside.server.media.PictureFiles;

/** The size that each camera was calibrated at: the file's, else the user's, else its footage's. */
final class PictureSizes {
  /** As many as a stream takes. Opening a thousand pictures only to check them would take long. */
  private static final int MAX_CHECKED = 64;

  private static final double MAX_OFF_CENTRE = 0.25;

  private final Calibration calibration;
  private final FootageSearch footage;
  private final @Nullable Size stated;
  private final Map<Integer, Size> measured = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();

  PictureSizes(Calibration calibration, FootageSearch footage, @Nullable Size stated) {
    this.calibration = calibration;
    this.footage = footage;
    this.stated = stated;
    List<String> unreadable = new ArrayList<>();
    for (int camera = 0; camera < calibration.cameras().size(); camera++) {
      Clip clip = footage.colourOf(camera);
      if (clip != null
          && (measured.size() + unreadable.size() < MAX_CHECKED || given(camera) == null)) {
        try {
          measure(camera, clip.first().path());
        } catch (InputException e) {
          unreadable.add(clip.first().path());
        }
      }
    }
    if (!unreadable.isEmpty()) {
      warnings.add("These files cannot be read as pictures: " + Names.listed(unreadable) + ".");
    }
  }

  Size of(int camera) {
    Size size = given(camera);
    if (size != null) {
      return size;
    }
    if (measured.isEmpty()) {
      throw new InputException(
          ("%s does not say how large its pictures are. Add --size WxH, with the size that it was"
                  + " calibrated at, or --media with the folder of the footage.")
              .formatted(calibration.file()));
    }
    return measured.getOrDefault(camera, measured.values().iterator().next());
  }

  List<String> warnings(List<RigCamera> cameras) {
    List<String> all = new ArrayList<>(warnings);
    List<String> misshapen = new ArrayList<>();
    measured.forEach(
        (camera, size) -> {
          if (!size.hasShapeOf(of(camera))) {
            misshapen.add(
                "%s is %s, not %s"
                    .formatted(
                        Objects.requireNonNull(footage.colourOf(camera)).location(),
                        size,
                        of(camera)));
          }
        });
    if (!misshapen.isEmpty()) {
      all.add(
          "Footage of another shape than its calibration will not play: %s. Scale or crop it back."
              .formatted(Names.listed(misshapen)));
    }
    boolean sized = calibration.cameras().stream().allMatch(camera -> camera.size() != null);
    if (sized && stated != null && !stated.equals(of(0))) {
      all.add(
          "--size is not used, since the calibration gives its own. Footage may be a scaled size of that.");
    }
    Camera first = cameras.get(0).calibration();
    if (!sized
        && cameras.stream().map(RigCamera::calibration).allMatch(PictureSizes::isOffCentre)) {
      all.add(
          "The principal points lie far from the middle of %s. If the calibration is for pictures of about %dx%d, give their size with --size."
              .formatted(
                  first.size(),
                  Math.round(2 * first.intrinsics().ox()),
                  Math.round(2 * first.intrinsics().oy())));
    }
    return all;
  }

  private @Nullable Size given(int camera) {
    return Stream.of(calibration.cameras().get(camera).size(), stated, calibration.usualSize())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private void measure(int camera, String path) {
    Size size =
        RawFormat.isRaw(path)
            ? RawFormat.sizeInName(path)
            : PictureFiles.read(footage.folder().resolve(path)).size();
    if (size != null) {
      measured.put(camera, size);
    }
  }

  private static boolean isOffCentre(Camera camera) {
    double across = camera.intrinsics().ox() / camera.size().width();
    double down = camera.intrinsics().oy() / camera.size().height();
    return Math.hypot(across - 0.5, down - 0.5) > MAX_OFF_CENTRE;
  }
}
