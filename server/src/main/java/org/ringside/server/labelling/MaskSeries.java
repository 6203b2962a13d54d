package org.ringside.server.labelling;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Progress;
import org.ringside.server.cues.cutout.Colours;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.cues.outline.Tracing;
import org.ringside.server.media.MaskImage;
import org.ringside.server.media.MediaException;

/**
 * One folder or video of masks from another tool, laid over the footage that they were made for.
 */
final class MaskSeries implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(MaskSeries.class.getName());
  private static final int SAMPLED_MASKS = 5;
  private static final Pattern LOSSLESS =
      Pattern.compile("(?is).*\\.(png|bmp|tiff?|p[abgp]m|gif|tga)");

  private final Footage video;
  private final Footage masks;
  private final int[] maskOfFrame;
  private final int background;

  /** With {@code inverted}, white is the background. */
  MaskSeries(Path path, Footage video, boolean inverted) {
    this.video = video;
    masks = new Footage(path, null, Progress.SILENT);
    try {
      maskOfFrame = MaskNumbering.pair(video, masks);
      background = inverted ? MaskLabels.WHITE : findBackground();
    } catch (RuntimeException e) {
      masks.close();
      throw e;
    }
  }

  /** Black, unless the masks have none: then what most of their border has. */
  private int findBackground() {
    Map<Integer, Integer> border = new HashMap<>();
    boolean hasBlack = false;
    boolean plain = true;
    for (int sample = 0; sample < Math.min(SAMPLED_MASKS, masks.frameCount()); sample++) {
      MaskImage mask = read(Math.max(sample, sample * masks.frameCount() / SAMPLED_MASKS));
      int[] argb = mask.argb();
      if (Arrays.stream(argb).anyMatch(pixel -> pixel >>> 24 < 128)) {
        return MaskLabels.BLACK;
      }
      hasBlack |= Arrays.stream(argb).anyMatch(MaskSeries::isBlack);
      plain &= Arrays.stream(argb).allMatch(pixel -> pixel == argb[0]);
      int width = mask.size().width();
      IntStream.range(0, argb.length)
          .filter(i -> i < width || i >= argb.length - width || (i + 1) % width <= 1)
          .forEach(i -> border.merge(argb[i] & MaskLabels.WHITE, 1, Integer::sum));
    }
    int commonest =
        border.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    if (hasBlack && commonest == MaskLabels.WHITE) {
      LOG.warning(
          masks.path()
              + ": most of the border is white, which is read as an object. If black marks the objects, add --invert-masks.");
    }
    if (hasBlack || plain) {
      return MaskLabels.BLACK;
    }
    LOG.info(
        "%s has no black, so #%06x is taken for the background".formatted(masks.path(), commonest));
    return commonest;
  }

  private static boolean isBlack(int pixel) {
    return Colours.distance(pixel, MaskLabels.BLACK) <= MaskLabels.ALIKE / 2;
  }

  /** The first frame without a mask, or −1. */
  int firstGap() {
    return IntStream.range(0, maskOfFrame.length)
        .filter(i -> maskOfFrame[i] < 0)
        .findFirst()
        .orElse(-1);
  }

  InputException gapRefusal() {
    return new InputException(
        ("%s holds %d masks, but %s has %d frames; the first without a mask is frame %d. Add the"
                + " rest, or say what those frames get: --gaps empty or --gaps follow.")
            .formatted(
                masks.path(), masks.frameCount(), video.path(), video.frameCount(), firstGap()));
  }

  /** A shape for each label, at the footage's size; null if the frame has no mask. */
  @Nullable List<Shape> shapes(int frame) {
    if (maskOfFrame[frame] < 0) {
      return null;
    }
    MaskImage mask = read(maskOfFrame[frame]);
    Size size = video.size();
    if (!mask.size().hasShapeOf(size) && video.turn().of(mask.size()).hasShapeOf(size)) {
      mask = mask.turned(video.turn()); // Its tool did not heed the video's rotation flag.
    }
    if (!mask.size().hasShapeOf(size)) {
      throw new InputException(
          "%s is %s, which is not the shape of %s, %s. Make masks at that size, or a scaled one."
              .formatted(nameOf(maskOfFrame[frame]), mask.size(), video.path(), size));
    }
    boolean mayBeLossy = !LOSSLESS.matcher(nameOf(maskOfFrame[frame]).toString()).matches();
    byte[] labels = Shape.resized(MaskLabels.of(mask, background, mayBeLossy), mask.size(), size);
    return List.copyOf(Tracing.shapes(labels, size).values());
  }

  private MaskImage read(int index) {
    try {
      return MaskImage.of(masks.frame(index));
    } catch (MediaException e) {
      throw Footage.unreadable(nameOf(index), e);
    }
  }

  private Path nameOf(int index) {
    return masks.files().isEmpty() ? masks.path() : masks.files().get(index);
  }

  @Override
  public void close() {
    masks.close();
  }
}
