package org.ringside.server.depth;

import org.ringside.model.picture.Picture;

/**
 * Brings depth to the full size of its picture. Within a surface it interpolates; at a jump each
 * pixel joins the side whose colours are most like its own, so no depth lies between two surfaces.
 */
final class Upsampler {
  private static final float JUMP_PX = 1.5f;

  private final PackedPicture small;
  private final float[] depth;
  private final Picture picture;
  private final float[] out;
  private final float jump;
  private final int shrink;

  /** {@code depth} belongs to {@code small}, and {@code out} to {@code picture}. */
  Upsampler(PackedPicture small, float[] depth, float step, Picture picture, float[] out) {
    this.small = small;
    this.depth = depth;
    this.picture = picture;
    this.out = out;
    jump = JUMP_PX * step;
    shrink = small.shrink;
  }

  /** Fills the full-size pixels under a span of the small picture. */
  void fill(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      fill(x, y);
    }
  }

  void fill(int x, int y) {
    int fullWidth = picture.size().width();
    int pixel = y * small.width + x;
    float own = depth[pixel];
    int bottom = Math.min((y + 1) * shrink, picture.size().height());
    int right = Math.min((x + 1) * shrink, fullWidth);
    for (int fullY = y * shrink; fullY < bottom; fullY++) {
      float down = (fullY - y * shrink + 0.5f) / shrink - 0.5f;
      int toRow = down < 0 ? (y > 0 ? -small.width : 0) : (y < small.height - 1 ? small.width : 0);
      for (int fullX = x * shrink; fullX < right; fullX++) {
        float across = (fullX - x * shrink + 0.5f) / shrink - 0.5f;
        int toColumn = across < 0 ? (x > 0 ? -1 : 0) : (x < small.width - 1 ? 1 : 0);
        float beside = depth[pixel + toColumn] - own;
        float beyond = depth[pixel + toRow] - own;
        boolean smooth =
            Math.abs(beside) < jump
                && Math.abs(beyond) < jump
                && Math.abs(depth[pixel + toRow + toColumn] - own) < 2 * jump;
        out[fullY * fullWidth + fullX] =
            smooth
                ? own + beside * Math.abs(across) + beyond * Math.abs(down)
                : likeliest(x, y, fullX, fullY);
      }
    }
  }

  private float likeliest(int x, int y, int fullX, int fullY) {
    int chroma = (fullY >> 1) * picture.planeSize(1).width() + (fullX >> 1);
    long colour =
        PackedPicture.pack(
            picture.luma()[fullY * picture.size().width() + fullX],
            picture.plane(1)[chroma],
            picture.plane(2)[chroma]);
    float best = 0;
    float chosen = 0;
    for (int row = Math.max(0, y - 1); row <= Math.min(small.height - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1); column <= Math.min(small.width - 1, x + 1); column++) {
        float across = (fullX + 0.5f) / shrink - 0.5f - column;
        float down = (fullY + 0.5f) / shrink - 0.5f - row;
        int at = row * small.width + column;
        float weight =
            EdgeSnapper.likeness(colour, small.pixels[at]) / (0.5f + across * across + down * down);
        if (weight > best) {
          best = weight;
          chosen = depth[at];
        }
      }
    }
    return chosen;
  }
}
