package org.ringside.server.ingest;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.model.rig.Tile;
import org.ringside.server.cues.CueConverter;
import org.ringside.server.cues.PlateConverter;
import org.ringside.server.cues.PlateConverter.Plate;
import org.ringside.server.media.DepthConverter;
import org.ringside.server.media.Frame;
import org.ringside.server.media.FrameConverter;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.Turn;

/**
 * One camera's colour or given depth: where it comes from, and the buffers that it goes into.
 *
 * @param key the source's key in the rig file
 * @param blanks makes buffers that show nothing: black, or unknown depth
 * @param copier copies its first argument into its second
 */
public record Channel<T>(
    RigCamera camera,
    String key,
    Source source,
    Supplier<T> blanks,
    Supplier<FrameConverter<T>> converters,
    BiConsumer<T, T> copier) {

  private static final byte BLACK = 16;

  public static Channel<Picture> colour(RigCamera camera, Size size) {
    Source source = camera.source();
    if (source == null) {
      throw new InputException(
          "camera \"%s\" has no source. Add a line such as \"source: %1$s.mp4\" to it in the rig file."
              .formatted(camera.name()));
    }
    return new Channel<>(
        camera,
        "source",
        source,
        () -> black(size),
        PictureConverter::new,
        (from, to) -> to.copyFrom(from));
  }

  public static Channel<DepthMap> depth(RigCamera camera, DepthSource depth, Size size) {
    double cameraOffsetMs = camera.source() == null ? 0 : camera.source().offsetMs();
    return new Channel<>(
        camera,
        depth instanceof DepthSource.Cues ? "source" : "depth source",
        depth.source().withOffsetMs(depth.source().offsetMs() + cameraOffsetMs),
        () -> new DepthMap(size),
        converters(camera, depth, size),
        (from, to) -> System.arraycopy(from.inverseDepth(), 0, to.inverseDepth(), 0, size.area()));
  }

  private static Supplier<FrameConverter<DepthMap>> converters(
      RigCamera camera, DepthSource depth, Size size) {
    if (!(depth instanceof DepthSource.Cues cues)) {
      return () -> new DepthConverter(depth, camera.calibration());
    }
    if (cues.plate() == null) {
      return () -> new CueConverter(cues.range(), addressOf(cues.source()));
    }
    Plate plate = Plate.read(Path.of(SourceFiles.shown(cues.plate())), size, camera.name());
    return () -> new PlateConverter(plate, cues.range());
  }

  private static Picture black(Size size) {
    Picture picture = new Picture(size);
    Arrays.fill(picture.luma(), BLACK);
    return picture;
  }

  /**
   * The turn that gives a frame the calibration's shape. A rotation flag is obeyed, unless the
   * calibration can only be of the picture as stored.
   */
  Turn turnFor(Frame frame) {
    Turn flagged = frame.turn();
    if (hasCalibratedShape(flagged.of(frame.size()))) {
      return flagged;
    }
    if (hasCalibratedShape(frame.size())) {
      return Turn.NONE;
    }
    throw new InputException(
        ("camera \"%s\" was calibrated at %s but its %s %s is %s, which is another shape. "
                + "%s supply it at %2$s or a scaled size of that, or calibrate the camera at %5$s.")
            .formatted(
                camera.name(),
                camera.calibration().size(),
                source.tile() == null ? key : "tile of",
                address(),
                flagged.of(frame.size()),
                shapeAdvice(frame)));
  }

  private String shapeAdvice(Frame frame) {
    if (source.tile() != null) {
      return "Correct the tile, or";
    }
    if (hasCalibratedShape(Turn.QUARTER.of(frame.size()))) {
      return "It seems to lie on its side: turn it, or";
    }
    Tile middle = Tile.middleOf(frame.size(), frame.turn().of(camera.calibration().size()));
    return "If it has black bars, add \"tile: [%d, %d, %d, %d]\" beside that source. If it was cropped or stretched, \"ringside rig init --reshaped\" fits an imported calibration to it. Otherwise"
        .formatted(middle.x(), middle.y(), middle.width(), middle.height());
  }

  private boolean hasCalibratedShape(Size size) {
    return size.hasShapeOf(camera.calibration().size());
  }

  /** The source as it may be shown: a path, or a URL without its secrets. */
  String address() {
    return addressOf(source);
  }

  static String addressOf(Source source) {
    return source.isUrl() ? LiveUrls.withoutSecrets(source.location()) : SourceFiles.shown(source);
  }

  public InputException unreadable(String cause) {
    return new InputException(
        "camera \"%s\": cannot read %s: %s. Correct its %s in the rig file."
            .formatted(camera.name(), address(), cause, key));
  }

  @Override
  public String toString() {
    return "camera \"%s\" (%s)".formatted(camera.name(), address());
  }
}
