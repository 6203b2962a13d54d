package org.ringside.server.depth;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * Paints figures, matched at reduced size, over the background's full-size depth. Their outlines
 * come from where the full-size picture differs from the background's, and so are sharp.
 */
final class FigurePainter {
  private static final float JUMP_PX = 1.5f;

  private final Background background;
  private final Noise noise;
  private final float[] depth;
  private final float[] shown;
  private final Picture picture;
  private final Upsampler upsampler;
  private final float jump;
  private final int width;
  private final int height;

  /** {@code depth} belongs to {@code small}, and is the background's own outside figures. */
  FigurePainter(
      Background background,
      Noise noise,
      PackedPicture small,
      float[] depth,
      float step,
      Picture picture,
      float[] shown) {
    this.background = background;
    this.noise = noise;
    this.depth = depth;
    this.picture = picture;
    this.shown = shown;
    upsampler = new Upsampler(small, depth, step, picture, shown);
    jump = JUMP_PX * step;
    width = small.width;
    height = small.height;
  }

  void paint(int y, int from, int to) {
    int above = Math.max(0, y - 1) * width;
    int row = y * width;
    int below = Math.min(height - 1, y + 1) * width;
    for (int x = from; x < to; x++) {
      float own = figureAt(row + x);
      float left = figureAt(x > 0 ? row + x - 1 : row);
      float right = figureAt(x < width - 1 ? row + x + 1 : row + x);
      float up = figureAt(above + x);
      float down = figureAt(below + x);
      boolean inside = own > 0 && left > 0 && right > 0 && up > 0 && down > 0;
      if (inside || depth[row + x] < background.depth[row + x]) {
        upsampler.fill(x, y);
      } else if (own + left + right + up + down > 0) {
        float nearest = Math.max(Math.max(left, right), Math.max(up, down));
        paintOutline(x, y, own > 0 && nearest - own < jump ? own : nearest);
      }
    }
  }

  /** 0 where the background shows. */
  private float figureAt(int pixel) {
    return depth[pixel] == background.depth[pixel] ? 0 : depth[pixel];
  }

  private void paintOutline(int x, int y, float figure) {
    Size size = picture.size();
    int shrink = background.small.shrink;
    int chromaWidth = picture.planeSize(1).width();
    int lumaLimit = noise.lumaLevels();
    int chromaLimit = noise.chromaLevels();
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, size.height()); row++) {
      for (int column = x * shrink; column < Math.min((x + 1) * shrink, size.width()); column++) {
        int at = row * size.width() + column;
        int chroma = (row >> 1) * chromaWidth + (column >> 1);
        if (change(0, at) > lumaLimit || change(1, chroma) + change(2, chroma) > chromaLimit) {
          shown[at] = figure;
        }
      }
    }
  }

  private int change(int plane, int at) {
    return Math.abs((picture.plane(plane)[at] & 255) - (background.picture.plane(plane)[at] & 255));
  }
}
