package org.ringside.server.depth.tracking;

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
    inside = new Region(solid.size);
    outline = new Region(solid.size);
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
    inside.forEachSpan(upsampler::fill);
    outline.forEachSpan(
        (y, from, to) -> {
          for (int x = from; x < to; x++) {
            int pixel = y * small.width + x;
            if (figures.depth[pixel] < background.depth[pixel]) {
              upsampler.fill(x, y);
            } else {
              paintOutline(picture, x, y, figureDepthAt(x, y));
            }
          }
        });
  }

  private void findSolid(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      if (figures.depth[y * small.width + x] != background.depth[y * small.width + x]) {
        solid.add(x, y);
      }
    }
  }

  /** The pixel's own, unless it is background or a clearly nearer figure adjoins it. */
  private float figureDepthAt(int x, int y) {
    float nearest = nearer(nearer(nearer(nearer(0, x - 1, y), x + 1, y), x, y - 1), x, y + 1);
    float own = figures.depth[y * small.width + x];
    return solid.contains(x, y) && nearest - own < JUMP_PX * step ? own : nearest;
  }

  private float nearer(float depth, int x, int y) {
    float there = x >= 0 && solid.contains(x, y) ? figures.depth[y * small.width + x] : 0;
    return there > depth ? there : depth;
  }

  private void paintOutline(Picture picture, int x, int y, float figure) {
    Size size = picture.size();
    int shrink = small.shrink;
    int chromaWidth = picture.planeSize(1).width();
    int lumaLimit = noise.lumaLevels();
    int chromaLimit = noise.chromaLevels();
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, size.height()); row++) {
      for (int column = x * shrink; column < Math.min((x + 1) * shrink, size.width()); column++) {
        int at = row * size.width() + column;
        int chroma = (row >> 1) * chromaWidth + (column >> 1);
        if (change(picture, 0, at) > lumaLimit
            || change(picture, 1, chroma) + change(picture, 2, chroma) > chromaLimit) {
          shown[at] = figure;
        }
      }
    }
  }

  private int change(Picture picture, int plane, int at) {
    return Math.abs((picture.plane(plane)[at] & 255) - (background.picture.plane(plane)[at] & 255));
  }
}
