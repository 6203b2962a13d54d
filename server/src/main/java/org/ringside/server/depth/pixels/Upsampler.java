package org.ringside.server.depth.pixels;

import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * Brings depth to the full size of its picture. Within a surface it follows the slope; at a jump
 * each pixel joins the side whose colour is most like its own, so none lies between two surfaces.
 */
public final class Upsampler {
  private static final float JUMP_PX = 1.5f;

  private final PackedPicture small;
  private final float[] depth;
  private final Picture picture;
  private final float[] out;
  private final float jump;
  private final int shrink;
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
    for (int x = from; x < to; x++) {
      fill(x, y);
    }
  }

  public void fill(int x, int y) {
    int pixel = y * small.width + x;
    float own = depth[pixel];
    if (shrink == 1) {
      out[pixel] = own;
      return;
    }
    int left = x > 0 ? pixel - 1 : pixel;
    int right = x < small.width - 1 ? pixel + 1 : pixel;
    int above = y > 0 ? pixel - small.width : pixel;
    int below = y < small.height - 1 ? pixel + small.width : pixel;
    boolean smooth =
        Math.abs(depth[left] - own) < jump
            && Math.abs(depth[right] - own) < jump
            && Math.abs(depth[above] - own) < jump
            && Math.abs(depth[below] - own) < jump;
    if (smooth && shrink == 2 && 2 * x + 1 < fullWidth && 2 * y + 1 < fullHeight) {
      float across = (depth[right] - depth[left]) / 8;
      float down = (depth[below] - depth[above]) / 8;
      int at = 2 * (y * fullWidth + x);
      out[at] = own - across - down;
      out[at + 1] = own + across - down;
      out[at + fullWidth] = own - across + down;
      out[at + fullWidth + 1] = own + across + down;
      return;
    }
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, fullHeight); row++) {
      float down = (row - y * shrink + 0.5f) / shrink - 0.5f;
      for (int column = x * shrink; column < Math.min((x + 1) * shrink, fullWidth); column++) {
        float across = (column - x * shrink + 0.5f) / shrink - 0.5f;
        int beside = across < 0 ? left : right;
        int beyond = down < 0 ? above : below;
        out[row * fullWidth + column] =
            smooth
                ? own
                    + (depth[beside] - own) * Math.abs(across)
                    + (depth[beyond] - own) * Math.abs(down)
                : depth[likeliest(column, row, pixel, beside, beyond)];
      }
    }
  }

  /** Which of three small pixels is most like a full-size one; its own is favoured. */
  private int likeliest(int column, int row, int own, int beside, int beyond) {
    int chroma = (row >> 1) * picture.planeSize(1).width() + (column >> 1);
    long colour =
        PackedPicture.pack(
            picture.luma()[row * fullWidth + column],
            picture.plane(1)[chroma],
            picture.plane(2)[chroma]);
    int toBeside = PackedPicture.distance(colour, small.pixels[beside]);
    int toBeyond = PackedPicture.distance(colour, small.pixels[beyond]);
    if (PackedPicture.distance(colour, small.pixels[own])
        <= Math.min(toBeside, toBeyond) + 4 * PackedPicture.LEVEL) {
      return own;
    }
    return toBeside < toBeyond ? beside : beyond;
  }
}
