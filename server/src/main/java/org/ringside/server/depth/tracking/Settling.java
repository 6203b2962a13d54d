package org.ringside.server.depth.tracking;

import org.ringside.model.picture.Picture;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** Lets what has come to rest among a view's figures into its background. */
final class Settling {
  /** How long a surface must be still to become background: if it lies behind the old one, ... */
  private static final int UNCOVERED_INSTANTS = 3;

  /** ... if it is the old one in another light, ... */
  private static final int RELIT_INSTANTS = 10;

  /** ... and if it stands in front. */
  private static final int ARRIVED_INSTANTS = 20;

  /** What shows this much parallax behind the background proves that part of it gone. */
  private static final float GONE_PX = 1.5f;

  private final PackedPicture picture;
  private final Figures figures;
  private final Background background;
  private final Noise noise;
  private final float gone;
  private final Region resting;

  /** Within the figures: each pixel as it was when it last changed, and how long ago that is. */
  private final long[] before;

  private final byte[] stillInstants;

  Settling(
      MatchedView view,
      PackedPicture picture,
      Figures figures,
      Background background,
      Noise noise) {
    this.picture = picture;
    this.figures = figures;
    this.background = background;
    this.noise = noise;
    gone = GONE_PX * view.step();
    resting = new Region(view.camera().size());
    before = new long[resting.size().area()];
    stillInstants = new byte[before.length];
  }

  void observe(int elapsedInstants) {
    figures.region.forEachSpan(
        (y, from, to) -> {
          for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
            long changed = -noise.exceeded(picture.pixels[pixel], before[pixel]);
            before[pixel] ^= (before[pixel] ^ picture.pixels[pixel]) & changed;
            stillInstants[pixel] =
                (byte)
                    (Math.min(ARRIVED_INSTANTS, stillInstants[pixel] + elapsedInstants) & ~changed);
          }
        });
  }

  int stillMask(int pixel) {
    return (1 - stillInstants[pixel]) >> 31;
  }

  /**
   * Only patches settle, not stray pixels. Returns where, outside the figures, the background's
   * depth may have changed.
   */
  Region settle(Picture full, float[] shown) {
    resting.clear();
    figures.region.forEachSpan(this::findResting);
    resting.shrink();
    resting.grow(2);
    resting.forEachSpan((y, from, to) -> absorb(full, shown, y, from, to));
    resting.grow(2 * Background.ERASED_PX);
    resting.subtract(figures.region);
    return resting;
  }

  private void findResting(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      float nearer = figures.depth[pixel] - background.depth[pixel];
      int needed =
          ARRIVED_INSTANTS
              + (Masks.below(nearer, gone / 2) & (RELIT_INSTANTS - ARRIVED_INSTANTS))
              + (Masks.below(nearer, -gone) & (UNCOVERED_INSTANTS - RELIT_INSTANTS));
      resting.addIf((needed - 1 - stillInstants[pixel]) >> 31, x, y);
    }
  }

  private void absorb(Picture full, float[] shown, int y, int from, int to) {
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      if (figures.region.contains(x, y) && stillInstants[pixel] >= UNCOVERED_INSTANTS) {
        background.takeColour(full, picture.pixels[pixel], x, y);
        float behind = background.depth[pixel] - figures.depth[pixel];
        if (behind > gone && adjoinsUnchanged(x, y)) {
          background.eraseAround(x, y, figures.depth[pixel], gone);
        }
        if (Math.abs(behind) > gone / 2) {
          background.takeDepth(shown, x, y);
        }
      }
    }
  }

  private boolean adjoinsUnchanged(int x, int y) {
    int pixel = y * picture.width + x;
    short[] expected = figures.expected;
    return (x > 0 && expected[pixel - 1] >= 0)
        || (x < picture.width - 1 && expected[pixel + 1] >= 0)
        || (y > 0 && expected[pixel - picture.width] >= 0)
        || (y < picture.height - 1 && expected[pixel + picture.width] >= 0);
  }
}
