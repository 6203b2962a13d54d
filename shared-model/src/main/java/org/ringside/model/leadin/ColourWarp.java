package org.ringside.model.leadin;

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

  private record Source(ViewProjection projection, Picture colour, CodedDepth depth, Rect valid) {}

  private final Size size;
  private final CodedDepth depth;
  private final Source[] sources;
  private final double occlusionMargin;
  private final Projected seen = new Projected();

  /** Each pixel comes from the first of the references that sees it. */
  public ColourWarp(ViewRig rig, int viewIndex, Picture ownDepth, List<Reference> references) {
    DepthCodes codes = new DepthCodes(rig.depthRange());
    size = rig.size();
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
                        rig.views().get(reference.viewIndex()).valid()))
            .toArray(Source[]::new);
  }

  /** For a lead-in that has no plate to show in its holes, once every block is warped. */
  public static void guessHoles(ViewRig rig, Picture ownDepth, Warped warped) {
    HoleFill.fill(warped, new CodedDepth(ownDepth, rig.size(), new DepthCodes(rig.depthRange())));
  }

  /** Fills the warped blocks of {@code result}. No block depends on another. */
  public void warp(BlockMap blocks, Warped result) {
    for (int block = 0; block < blocks.count(); block++) {
      if (blocks.isWarped(block)) {
        Rect bounds = blocks.bounds(block);
        for (int y = bounds.top(); y < bounds.bottom(); y++) {
          warpRow(y, bounds.left(), bounds.right(), result);
        }
      }
    }
  }

  private void warpRow(int y, int left, int right, Warped result) {
    int width = size.width();
    int height = size.height();
    Picture picture = result.picture();
    for (int x = left; x < right; x++) {
      int source = firstThatSees(x, y);
      result.sources()[y * width + x] = (byte) source;
      if (source == Warped.HOLE) {
        continue;
      }
      Picture colour = sources[source].colour();
      int x16 = (int) (seen.x * 16 + 0.5);
      int y16 = (int) (seen.y * 16 + 0.5);
      picture.luma()[y * width + x] =
          (byte) Subpixel.bicubic(colour.luma(), width, height, x16, y16);
      if (((x | y) & 1) == 0) {
        for (int plane = 1; plane < Picture.PLANES; plane++) {
          picture.plane(plane)[(y >> 1) * (width >> 1) + (x >> 1)] =
              (byte) Subpixel.bilinear(colour.plane(plane), width >> 1, height >> 1, x16, y16);
        }
      }
    }
  }

  /** Leaves in {@link #seen} where that source sees the pixel. */
  private int firstThatSees(int x, int y) {
    double inverseDepth = depth.smooth(x, y);
    for (int index = 0; index < sources.length; index++) {
      Source source = sources[index];
      Rect valid = source.valid();
      source.projection().project(x, y, inverseDepth, seen);
      if (seen.inverseDepth > 0
          && seen.x >= valid.left()
          && seen.x <= valid.right() - 1
          && seen.y >= valid.top()
          && seen.y <= valid.bottom() - 1
          && source.depth().nearest((int) (seen.x + 0.5), (int) (seen.y + 0.5))
              <= seen.inverseDepth + occlusionMargin) {
        return index;
      }
    }
    return Warped.HOLE;
  }
}
