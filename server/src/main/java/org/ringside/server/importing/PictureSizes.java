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
import org.ringside.model.rig.Tile;
import org.ringside.server.importing.format.Calibration;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.Turn;

/**
 * The size that each camera was calibrated at (the file's, else the user's, else its footage's),
 * and how footage of another shape is made to fit.
 */
final class PictureSizes {
  /** As many as a stream takes. Opening a thousand pictures only to check them would take long. */
  private static final int MAX_CHECKED = 64;

  private static final double MAX_OFF_CENTRE = 0.3;

  private final Calibration calibration;
  private final FootageSearch footage;
  private final @Nullable Size stated;
  private final @Nullable Reshaping reshaping;
  private final Map<Integer, Glimpse> measured = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();

  PictureSizes(Calibration calibration, FootageSearch footage, ImportOptions options) {
    this.calibration = calibration;
    this.footage = footage;
    stated = options.size();
    reshaping = options.reshaping();
    List<String> unreadable = new ArrayList<>();
    boolean allFit = true;
    for (int camera = 0; camera < calibration.cameras().size(); camera++) {
      Clip clip = footage.colourOf(camera);
      if (clip != null
          && (measured.size() + unreadable.size() < MAX_CHECKED
              || given(camera) == null
              || !allFit)) {
        try {
          measure(camera, clip.first().path());
          allFit &= misfit(camera) == null;
        } catch (MediaException e) {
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
    return measured.getOrDefault(camera, measured.values().iterator().next()).upright();
  }

  /** The calibration as it holds for the camera's footage. */
  Camera fitted(int camera, Camera calibrated) {
    Glimpse misfit = misfit(camera);
    return misfit == null || reshaping == null
        ? calibrated
        : reshaping.of(calibrated, misfit.upright());
  }

  /** What is left of the camera's footage without its black bars; null if it has none. */
  @Nullable Tile tile(int camera) {
    Glimpse misfit = misfit(camera);
    return misfit == null || reshaping != null ? null : misfit.withinBars();
  }

  private @Nullable Glimpse misfit(int camera) {
    Glimpse glimpse = measured.get(camera);
    return glimpse == null || glimpse.fits(of(camera)) ? null : glimpse;
  }

  List<String> warnings(List<RigCamera> cameras) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(shapeWarnings());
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

  private List<String> shapeWarnings() {
    List<String> barred = new ArrayList<>();
    List<String> misshapen = new ArrayList<>();
    for (int camera : measured.keySet()) {
      Glimpse misfit = misfit(camera);
      if (misfit != null && reshaping == null) {
        (misfit.withinBars() != null ? barred : misshapen)
            .add(
                "%s is %s, not %s"
                    .formatted(
                        Objects.requireNonNull(footage.colourOf(camera)).location(),
                        misfit.upright(),
                        of(camera)));
      }
    }
    List<String> found = new ArrayList<>();
    if (!barred.isEmpty()) {
      found.add(
          "Some footage has the calibration's shape only without its black bars, which \"tile\" now leaves out: %s."
              .formatted(Names.listed(barred)));
    }
    if (!misshapen.isEmpty()) {
      found.add(
          "Footage of another shape than its calibration will not play: %s. Import again with \"--reshaped cropped\" if two opposite sides were cut off alike, or \"--reshaped stretched\" if it still shows all."
              .formatted(Names.listed(misshapen)));
    }
    return found;
  }

  private @Nullable Size given(int camera) {
    return Stream.of(calibration.cameras().get(camera).size(), stated, calibration.usualSize())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private void measure(int camera, String path) {
    if (!RawFormat.isRaw(path)) {
      measured.put(camera, Glimpse.of(footage.folder().resolve(path), given(camera)));
      return;
    }
    Size named = RawFormat.sizeInName(path);
    if (named != null) {
      measured.put(camera, new Glimpse(named, Turn.NONE, null));
    }
  }

  private static boolean isOffCentre(Camera camera) {
    double across = camera.intrinsics().ox() / camera.size().width();
    double down = camera.intrinsics().oy() / camera.size().height();
    return Math.hypot(across - 0.5, down - 0.5) > MAX_OFF_CENTRE;
  }
}
