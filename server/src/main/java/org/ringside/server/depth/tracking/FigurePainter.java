package org.ringside.server.depth.tracking;

import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;
import org.ringside.server.depth.pixels.Upsampler;

/**
 * Paints figures, matched at reduced size, over the background's full-size depth. Their outlines
 * come from where the full-size picture differs from the background's, and so are sharp.
 */
final class FigurePainter {
  private static final float JUMP_PX = 1.5f;

  private final PackedPicture small;
  private final Figures figures;
  private final Background background;
  private final Noise noise;
  private final float[] shown;
  private final float step;

  /** The pixels with a depth other than the background's; those well within them; their rim. */
  private final Region solid;

  private final Region inside;
  private final Region outline;

  /** Along a row: the depth for the outline at each small pixel, and which is over each column. */
  private final float[] outlineDepths;

  private final int[] smallColumns;

  FigurePainter(
      MatchedView view,
      PackedPicture small,
      Figures figures,
      Background background,
      Noise noise,
      float[] shown) {
    this.small = small;
    this.figures = figures;
    this.background = background;
    this.noise = noise;
    this.shown = shown;
    step = view.step();
    solid = new Region(view.camera().size());
    inside = new Region(solid.size());
    outline = new Region(solid.size());
    outlineDepths = new float[small.width];
    smallColumns =
        IntStream.range(0, small.width * small.shrink)
            .map(column -> column / small.shrink)
            .toArray();
  }

  void paint(Picture picture) {
    solid.clear();
    figures.region.forEachSpan(this::findSolid);
    inside.copyFrom(solid);
    inside.shrink();
    outline.copyFrom(solid);
    outline.grow(1);
    outline.intersect(figures.region);
    outline.subtract(inside);
    Upsampler upsampler = new Upsampler(small, figures.depth, step, picture, shown);
    outline.forEachSpan(
        (y, from, to) -> {
          for (int x = from; x < to; x++) {
            int pixel = y * small.width + x;
            outlineDepths[x] = figureDepthAt(x, y);
            // What lies behind the background was uncovered, and has no outline against it.
            inside.addIf(Masks.below(figures.depth[pixel], background.depth[pixel]), x, y);
          }
          paintOutline(picture, y, from, to);
        });
    inside.forEachSpan(upsampler::fill);
  }

  private void findSolid(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      solid.addIf(solidMask(y * small.width + x), x, y);
    }
  }

  private int solidMask(int pixel) {
    return Masks.unequal(figures.depth[pixel], background.depth[pixel]);
  }

  /** The pixel's own, unless it is background or a clearly nearer figure adjoins it. */
  private float figureDepthAt(int x, int y) {
    int pixel = y * small.width + x;
    int beside =
        Math.max(
            solidBits(x > 0 ? pixel - 1 : pixel),
            solidBits(x < small.width - 1 ? pixel + 1 : pixel));
    int beyond =
        Math.max(
            solidBits(y > 0 ? pixel - small.width : pixel),
            solidBits(y < small.height - 1 ? pixel + small.width : pixel));
    float nearest = Float.intBitsToFloat(Math.max(beside, beyond));
    float own = figures.depth[pixel];
    return Masks.choose(
        solidMask(pixel) & Masks.below(nearest - own, JUMP_PX * step), own, nearest);
  }

  /** A figure's depth, or else 0, as bits: those of positive numbers are in their order. */
  private int solidBits(int pixel) {
    return Float.floatToRawIntBits(figures.depth[pixel]) & solidMask(pixel);
  }

  /** Paints the full-size pixels under a span that differ from the background, row by row. */
  private void paintOutline(Picture picture, int y, int from, int to) {
    Size size = picture.size();
    int shrink = small.shrink;
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, size.height()); row++) {
      paintRow(picture, row, from * shrink, Math.min(to * shrink, size.width()));
    }
  }

  private void paintRow(Picture picture, int row, int from, int to) {
    Picture behind = background.picture;
    int start = row * picture.size().width();
    int chromaStart = (row >> 1) * picture.planeSize(1).width();
    int lumaLimit = noise.lumaLevels();
    int chromaLimit = noise.chromaLevels();
    for (int column = from; column < to; column++) {
      int at = start + column;
      int chroma = chromaStart + (column >> 1);
      int luma = change(picture.plane(0), behind.plane(0), at);
      int colour =
          change(picture.plane(1), behind.plane(1), chroma)
              + change(picture.plane(2), behind.plane(2), chroma);
      shown[at] =
          Masks.choose(
              ((lumaLimit - luma) | (chromaLimit - colour)) >> 31,
              outlineDepths[smallColumns[column]],
              shown[at]);
    }
  }

  private static int change(byte[] now, byte[] before, int at) {
    return Math.abs((now[at] & 255) - (before[at] & 255));
  }
}
