package org.ringside.server.depth;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * Paints figures, matched at reduced size, over the background's full-size depth. Their outlines
 * come from where the full-size picture differs from the background's, and so are sharp.
 */
final class FigurePainter {
  private static final float JUMP_PX = (float) Tune.pj;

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
    float[] behind = background.depth;
    for (int x = from; x < to; x++) {
      int left = row + Math.max(0, x - 1);
      int right = row + Math.min(width - 1, x + 1);
      int figures =
          (depth[row + x] != behind[row + x] ? 1 : 0)
              + (depth[above + x] != behind[above + x] ? 1 : 0)
              + (depth[below + x] != behind[below + x] ? 1 : 0)
              + (depth[left] != behind[left] ? 1 : 0)
              + (depth[right] != behind[right] ? 1 : 0);
      if (figures == 5 || depth[row + x] < behind[row + x]) {
        upsampler.fill(x, y);
      } else if (figures > 0) {
        float figure = 0;
        figure =
            depth[above + x] != behind[above + x] && depth[above + x] > figure
                ? depth[above + x]
                : figure;
        figure =
            depth[below + x] != behind[below + x] && depth[below + x] > figure
                ? depth[below + x]
                : figure;
        figure = depth[left] != behind[left] && depth[left] > figure ? depth[left] : figure;
        figure = depth[right] != behind[right] && depth[right] > figure ? depth[right] : figure;
        boolean own = depth[row + x] != behind[row + x] && figure - depth[row + x] < jump;
        paintOutline(x, y, own ? depth[row + x] : figure);
      }
    }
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
        if (change(0, at) > lumaLimit
            || change(1, chroma) + change(2, chroma) > Tune.fc * chromaLimit) {
          shown[at] = figure;
        }
      }
    }
  }

  private int change(int plane, int at) {
    return Math.abs((picture.plane(plane)[at] & 255) - (background.picture.plane(plane)[at] & 255));
  }
}
