package org.ringside.model.leadin;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.Picture;
import org.ringside.model.projection.Projected;
import org.ringside.model.projection.ViewProjection;

/** Warps references backward into a view, by the view's own depth. */
public final class ColourWarp {
  /**
   * A reference whose depth is nearer than expected by more codes than this sees something else.
   */
  private static final int OCCLUSION_CODES = 24;

  /** Another view's decoded pictures, with its index in the rig. */
  public record Reference(int viewIndex, Picture colour, Picture depth) {}

  private record Source(
      ViewProjection projection, Picture colour, CodedDepth depth, Rect valid, boolean wraps) {}

  private final Size size;
  private final CodedDepth depth;
  private final Source[] sources;
  private final double occlusionMargin;
  private final Projected seen = new Projected();
  private final double[] inverseDepths;
  private final int[] xs16;
  private final int[] ys16;

  /** Each pixel comes from the first of the references that sees it. */
  public ColourWarp(ViewRig rig, int viewIndex, Picture ownDepth, List<Reference> references) {
    DepthCodes codes = new DepthCodes(rig.depthRange());
    size = rig.size();
    inverseDepths = new double[size.width()];
    xs16 = new int[size.width()];
    ys16 = new int[size.width()];
    depth = new CodedDepth(ownDepth, size, codes);
    occlusionMargin = OCCLUSION_CODES * codes.inverseDepthPerCode();
    sources =
        references.stream()
            .map(
                reference ->
                    new Source(
                        ViewProjection.between(rig, viewIndex, reference.viewIndex()),
                        reference.colour(),
                        new CodedDepth(reference.depth(), size, codes),
                        rig.views().get(reference.viewIndex()).valid(),
                        rig.views().get(reference.viewIndex()).camera().wraps()))
            .toArray(Source[]::new);
  }

  /** For a lead-in that has no plate to show in its holes, once every block is warped. */
  public static void guessHoles(ViewRig rig, Picture ownDepth, Warped warped) {
    HoleFill.fill(warped, new CodedDepth(ownDepth, rig.size(), new DepthCodes(rig.depthRange())));
  }

  /** Fills the warped blocks of {@code result}. No block depends on another. */
  public void warp(BlockMap blocks, Warped result) {
    for (int block = 0; block < blocks.count(); block++) {
      if (!blocks.isWarped(block)) {
        continue;
      }
      Rect bounds = blocks.bounds(block);
      int right = bounds.right();
      while (right < size.width() && blocks.isWarped(block + 1)) {
        right = blocks.bounds(++block).right();
      }
      for (int y = bounds.top(); y < bounds.bottom(); y++) {
        warpRow(y, bounds.left(), right, result);
      }
    }
  }

  /** In short loops, whose divisions and table look-ups the processor can overlap. */
  private void warpRow(int y, int left, int right, Warped result) {
    int row = y * size.width();
    byte[] sourceOf = result.sources();
    depth.smoothRow(y, left, right, inverseDepths);
    Arrays.fill(sourceOf, row + left, row + right, Warped.HOLE);
    for (int index = 0; index < sources.length; index++) {
      if (claim(index, y, left, right, sourceOf) == 0) {
        break;
      }
    }
    sampleLuma(y, left, right, sourceOf, result.picture().luma());
    if ((y & 1) == 0) {
      sampleChroma(y, left, right, sourceOf, result.picture());
    }
  }

  /** Gives a source the holes that it sees, notes where it sees them, and counts those left. */
  private int claim(int index, int y, int left, int right, byte[] sourceOf) {
    Source source = sources[index];
    Rect valid = source.valid();
    int row = y * size.width();
    int holes = 0;
    for (int x = left; x < right; x++) {
      if (sourceOf[row + x] != Warped.HOLE) {
        continue;
      }
      source.projection().project(x, y, inverseDepths[x], seen);
      if (seen.inverseDepth > 0
          && (source.wraps() || (seen.x >= valid.left() && seen.x <= valid.right() - 1))
          && seen.y >= valid.top()
          && seen.y <= valid.bottom() - 1
          && source
                  .depth()
                  .nearest(Math.min((int) (seen.x + 0.5), size.width() - 1), (int) (seen.y + 0.5))
              <= seen.inverseDepth + occlusionMargin) {
        sourceOf[row + x] = (byte) index;
        xs16[x] = (int) ((seen.x < 0 ? seen.x + size.width() : seen.x) * 16 + 0.5);
        ys16[x] = (int) (seen.y * 16 + 0.5);
      } else {
        holes++;
      }
    }
    return holes;
  }

  private void sampleLuma(int y, int left, int right, byte[] sourceOf, byte[] luma) {
    int width = size.width();
    int height = size.height();
    for (int x = left; x < right; x++) {
      int source = sourceOf[y * width + x];
      if (source != Warped.HOLE) {
        luma[y * width + x] =
            (byte)
                Subpixel.bicubic(
                    sources[source].colour().luma(),
                    width,
                    height,
                    xs16[x],
                    ys16[x],
                    sources[source].wraps());
      }
    }
  }

  /** Blocks start at even columns. */
  private void sampleChroma(int y, int left, int right, byte[] sourceOf, Picture picture) {
    int width = size.width() >> 1;
    int height = size.height() >> 1;
    for (int x = left; x < right; x += 2) {
      int source = sourceOf[y * size.width() + x];
      if (source != Warped.HOLE) {
        Picture colour = sources[source].colour();
        int at = (y >> 1) * width + (x >> 1);
        picture.plane(1)[at] =
            (byte)
                Subpixel.bilinear(
                    colour.plane(1), width, height, xs16[x], ys16[x], sources[source].wraps());
        picture.plane(2)[at] =
            (byte)
                Subpixel.bilinear(
                    colour.plane(2), width, height, xs16[x], ys16[x], sources[source].wraps());
      }
    }
  }
}
