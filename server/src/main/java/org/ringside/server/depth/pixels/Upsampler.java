package org.ringside.server.depth.pixels;

import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * Brings depth to the full size of its picture. Within a surface it follows the slope; at a jump
 * each pixel joins the side whose colour is most like its own, so none lies between two surfaces.
 */
public final class Upsampler {
  private static final float JUMP_PX = 1.5f;
  private static final int OWN_FAVOUR = 4 * PackedPicture.LEVEL;

  private final PackedPicture small;
  private final float[] depth;
  private final Picture picture;
  private final float[] out;
  private final float jump;
  private final int shrink;
  private final float halfPixel;
  private final int fullWidth;
  private final int fullHeight;

  /** {@code depth} belongs to {@code small}, and {@code out} to {@code picture}. */
  public Upsampler(PackedPicture small, float[] depth, float step, Picture picture, float[] out) {
    this.small = small;
    this.depth = depth;
    this.picture = picture;
    this.out = out;
    jump = JUMP_PX * step;
    shrink = small.shrink;
    halfPixel = 0.5f / shrink;
    fullWidth = picture.size().width();
    fullHeight = picture.size().height();
  }

  public static DepthMap enlarge(PackedPicture small, float[] depth, float step, Picture picture) {
    DepthMap map = new DepthMap(picture.size());
    Upsampler upsampler = new Upsampler(small, depth, step, picture, map.inverseDepth());
    for (int y = 0; y < small.height; y++) {
      upsampler.fill(y, 0, small.width);
    }
    return map;
  }

  /** Fills the full-size pixels under a span of the small picture. */
  public void fill(int y, int from, int to) {
    int start = y * small.width;
    if (shrink == 1) {
      System.arraycopy(depth, start + from, out, start + from, to - from);
      return;
    }
    int up = y > 0 ? -small.width : 0;
    int down = y < small.height - 1 ? small.width : 0;
    int halvedWidth = shrink == 2 && 2 * y + 1 < fullHeight ? fullWidth / 2 : 0;
    for (int x = from; x < to; x++) {
      int pixel = start + x;
      float own = depth[pixel];
      float left = depth[start + Math.max(0, x - 1)];
      float right = depth[start + Math.min(small.width - 1, x + 1)];
      float above = depth[pixel + up];
      float below = depth[pixel + down];
      boolean smooth =
          Math.abs(left - own) < jump
              && Math.abs(right - own) < jump
              && Math.abs(above - own) < jump
              && Math.abs(below - own) < jump;
      if (smooth && x < halvedWidth) {
        fillSquare(2 * (y * fullWidth + x), own, (right - left) / 8, (below - above) / 8);
      } else {
        fillBlock(x, y, smooth);
      }
    }
  }

  private void fillSquare(int at, float own, float across, float down) {
    out[at] = own - across - down;
    out[at + 1] = own + across - down;
    out[at + fullWidth] = own - across + down;
    out[at + fullWidth + 1] = own + across + down;
  }

  private void fillBlock(int x, int y, boolean smooth) {
    int pixel = y * small.width + x;
    float own = depth[pixel];
    int rows = Math.min(shrink, fullHeight - y * shrink);
    int columns = Math.min(shrink, fullWidth - x * shrink);
    // One loop over both, as the compiler would spend more on entering short ones than on looping.
    for (int down = 0, across = 0; down < rows; ) {
      int beside = y * small.width + Math.max(0, Math.min(small.width - 1, x + side(across)));
      int beyond = Math.max(0, Math.min(small.height - 1, y + side(down))) * small.width + x;
      int row = y * shrink + down;
      int column = x * shrink + across;
      out[row * fullWidth + column] =
          smooth
              ? own
                  + (depth[beside] - own) * offCentre(across)
                  + (depth[beyond] - own) * offCentre(down)
              : depth[likeliest(column, row, pixel, beside, beyond)];
      if (++across == columns) {
        across = 0;
        down++;
      }
    }
  }

  /** −1 for the first half of the full-size pixels under a small one, and 1 for the rest. */
  private int side(int index) {
    return (2 * index + 1 - shrink) >> 31 | 1;
  }

  /** In small pixels. */
  private float offCentre(int index) {
    return Math.abs(2 * index + 1 - shrink) * halfPixel;
  }

  /** Which of three small pixels is most like a full-size one; its own is favoured. */
  private int likeliest(int column, int row, int own, int beside, int beyond) {
    int chroma = (row >> 1) * ((fullWidth + 1) >> 1) + (column >> 1);
    long colour =
        PackedPicture.pack(
            picture.luma()[row * fullWidth + column],
            picture.plane(1)[chroma],
            picture.plane(2)[chroma]);
    // The low bits name the pixel, so that the least of the three needs no branch.
    int toOwn = (PackedPicture.distance(colour, small.pixels[own]) - OWN_FAVOUR) << 2;
    int toBeyond = PackedPicture.distance(colour, small.pixels[beyond]) << 2 | 1;
    int toBeside = PackedPicture.distance(colour, small.pixels[beside]) << 2 | 2;
    int least = Math.min(toOwn, Math.min(toBeyond, toBeside));
    return own + (least & 1) * (beyond - own) + (least >> 1 & 1) * (beside - own);
  }
}
