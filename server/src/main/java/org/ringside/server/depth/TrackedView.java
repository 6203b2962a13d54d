package org.ringside.server.depth;

import java.util.function.IntFunction;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * One camera's depth through time. Only what differs from the background is matched, at reduced
 * size; wherever the background shows, its stored depth does, bit for bit.
 */
final class TrackedView {
  /** How long a surface must be still to become background: if it lies behind the old one, ... */
  private static final int UNCOVERED_INSTANTS = 3;

  /** ... if it is the old one in another light, ... */
  private static final int RELIT_INSTANTS = (int) Tune.relit;

  /** ... and if it stands in front. */
  private static final int ARRIVED_INSTANTS = 20;

  /** A pixel that has been still this long keeps its depth unless that proves clearly wrong. */
  private static final int HELD_INSTANTS = 2;

  final StereoView view;
  final DepthMap shown;
  final Background background;

  private final PackedPicture picture;
  private final Noise noise = new Noise();
  private static final int CARRY_PX = 8;
  private static final float GONE_PX = 1.5f;
  private final Region figures;
  private final Region matched;
  private final Region resting;
  private final short[] expected;
  private final float[] found;
  private final float[] depth;

  /** Within the figures: each pixel as it was when it last changed, for how long, and its depth. */
  private final long[] before;

  private final byte[] stillInstants;
  private final float[] held;
  private int elapsedInstants;

  /** Follows whatever is read into {@code picture}. */
  TrackedView(StereoView view, PackedPicture picture, Size fullSize) {
    this.view = view;
    this.picture = picture;
    Size size = view.camera().size();
    shown = new DepthMap(fullSize);
    background = new Background(view, fullSize, picture.shrink);
    figures = new Region(size);
    matched = new Region(size);
    resting = new Region(size);
    expected = new short[size.area()];
    found = new float[size.area()];
    depth = new float[size.area()];
    before = new long[size.area()];
    stillInstants = new byte[size.area()];
    held = new float[size.area()];
  }

  /** Shows a rough depth of the whole picture, with no background to go by. */
  void sketch(Matcher matcher, IntFunction<PackedPicture> pictures, Picture full) {
    Region whole = Region.whole(view.camera().size());
    matcher.match(Steps.AT_ONCE, view, pictures, whole, Matcher.NO_EXPECTATIONS, 0, found);
    whole.forEachSpan(new Upsampler(picture, found, view.step(), full, shown.inverseDepth())::fill);
  }

  /** Brings the present picture, so many instants after the last, into {@link #shown}. */
  void follow(Matcher matcher, IntFunction<PackedPicture> pictures, Picture full, int instants) {
    elapsedInstants = instants;
    figures.forEachSpan(this::restore);
    noise.observe(picture);
    findFigures();
    figures.forEachSpan(this::expectBackground);
    matcher.match(Steps.AT_ONCE, view, pictures, figures, expected, (int) Tune.bonus, found);
    figures.forEachSpan(this::steady);
    matched.copyFrom(figures);
    paint(full);
    settle(full);
    background.freshen(full, figures);
  }

  /**
   * Moves the figures' outlines to the present picture without matching. Depth changes far more
   * slowly than outlines do, so each pixel takes what was last found at it or near it.
   */
  void retrace(Picture full) {
    figures.forEachSpan(this::restore);
    findFigures();
    figures.forEachSpan(this::carry);
    paint(full);
  }

  private void carry(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      boolean known = matched.contains(x, y);
      boolean changed = noise.exceeded(picture.pixels[pixel], background.small.pixels[pixel]) != 0;
      if (known && expected[pixel] < 0) {
        boolean left = !changed && !(Tune.carry > 0 && isInside(x, y));
        depth[pixel] = left ? background.depth[pixel] : held[pixel];
      } else if (changed) {
        depth[pixel] = nearestMatched(x, y);
      } else if (known && isInside(x, y)) {
        depth[pixel] = held[pixel];
      }
    }
  }

  private boolean isInside(int x, int y) {
    return x >= 2
        && x < picture.width - 2
        && figures.contains(x - 2, y)
        && figures.contains(x + 2, y)
        && figures.contains(x, y - 1)
        && figures.contains(x, y + 1);
  }

  /** The depth of the nearest figure along the row or the column, or else the background's. */
  private float nearestMatched(int x, int y) {
    for (int reach = 1; reach <= CARRY_PX; reach++) {
      for (int side = 0; side < 4; side++) {
        int column = x + (side == 0 ? -reach : side == 1 ? reach : 0);
        int row = y + (side == 2 ? -reach : side == 3 ? reach : 0);
        if (column >= 0
            && column < picture.width
            && row >= 0
            && row < picture.height
            && matched.contains(column, row)) {
          int at = row * picture.width + column;
          if (expected[at] < 0) {
            return held[at] > background.depth[at]
                ? held[at]
                : background.depth[y * picture.width + x];
          }
        }
      }
    }
    return background.depth[y * picture.width + x];
  }

  private void paint(Picture full) {
    figures.forEachSpan(
        new FigurePainter(
                background, noise, picture, depth, view.step(), full, shown.inverseDepth())
            ::paint);
  }

  /** The share of the picture that was last matched. */
  double figureShare() {
    return figures.share();
  }

  /** Takes a row, at the matching size, of better depth for the background. */
  void refineRow(float[] better, float leastChange, int y) {
    background.refineRow(better, leastChange, y);
    figures.forEachGap(y, this::restore);
  }

  private void restore(int y, int from, int to) {
    background.restore(shown.inverseDepth(), y, from, to);
    System.arraycopy(
        background.depth, y * picture.width + from, depth, y * picture.width + from, to - from);
  }

  private void findFigures() {
    long[] now = picture.pixels;
    long[] behind = background.small.pixels;
    for (int y = 0; y < picture.height; y++) {
      for (int x = 0; x < picture.width; x += Long.SIZE) {
        int first = y * picture.width + x;
        long bits = 0;
        for (int pixel = first + Math.min(Long.SIZE, picture.width - x) - 1;
            pixel >= first;
            pixel--) {
          bits = (bits << 1) | noise.exceeded(now[pixel], behind[pixel]);
        }
        figures.setWord(x, y, bits);
      }
    }
    figures.dropSpecks();
    // Closes the gaps where a figure happens to have the colour behind it, and leaves a margin.
    for (int i = 0; i < Tune.grow; i++) figures.grow();
    for (int i = 0; i < Tune.shr; i++) figures.shrink();
  }

  private void expectBackground(int y, int from, int to) {
    for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
      long now = picture.pixels[pixel];
      expected[pixel] =
          (short) (background.labels[pixel] | -noise.exceeded(now, background.small.pixels[pixel]));
      if (noise.exceeded(now, before[pixel]) != 0) {
        before[pixel] = now;
        stillInstants[pixel] = 0;
      } else {
        stillInstants[pixel] =
            (byte) Math.min(ARRIVED_INSTANTS, stillInstants[pixel] + elapsedInstants);
      }
    }
  }

  /** Keeps a depth that is already known wherever the new one says much the same. */
  private void steady(int y, int from, int to) {
    float unchanged = (float) Tune.same * view.step();
    float relit = (float) Tune.shadow * view.step();
    for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
      float fresh = found[pixel];
      if (Math.abs(fresh - background.depth[pixel]) < (expected[pixel] >= 0 ? unchanged : relit)) {
        fresh = background.depth[pixel];
      } else if (stillInstants[pixel] >= HELD_INSTANTS && Math.abs(fresh - held[pixel]) < relit) {
        fresh = held[pixel];
      }
      depth[pixel] = fresh;
      held[pixel] = fresh;
    }
  }

  /** Lets what has come to rest into the background; only patches do, not stray pixels. */
  private void settle(Picture full) {
    resting.clear();
    figures.forEachSpan(this::findResting);
    resting.shrink();
    resting.grow();
    resting.grow();
    resting.forEachSpan((y, from, to) -> absorb(full, y, from, to));
    for (int i = 0; i < Tune.erase; i++) {
      resting.grow();
      resting.grow();
    }
    resting.subtract(figures);
    resting.forEachSpan(this::restore);
  }

  private void findResting(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      if (stillInstants[pixel] >= UNCOVERED_INSTANTS) {
        float nearer = depth[pixel] - background.depth[pixel];
        int needed =
            nearer < 0 ? UNCOVERED_INSTANTS : nearer == 0 ? RELIT_INSTANTS : ARRIVED_INSTANTS;
        if (stillInstants[pixel] >= needed) {
          resting.add(x, y);
        }
      }
    }
  }

  private boolean matchedAllRound(int x, int y) {
    int pixel = y * picture.width + x;
    return x > 0
        && x < picture.width - 1
        && y > 0
        && y < picture.height - 1
        && (expected[pixel - 1]
                & expected[pixel + 1]
                & expected[pixel - picture.width]
                & expected[pixel + picture.width])
            < 0;
  }

  private void absorb(Picture full, int y, int from, int to) {
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      if (figures.contains(x, y) && stillInstants[pixel] >= UNCOVERED_INSTANTS) {
        background.takeColour(full, picture.pixels[pixel], x, y);
        if (depth[pixel] != background.depth[pixel]) {
          if (background.depth[pixel] - depth[pixel] > GONE_PX * view.step()
              && !matchedAllRound(x, y)) {
            background.eraseAround(x, y, depth[pixel], view.step() * GONE_PX);
          }
          background.takeDepth(shown.inverseDepth(), x, y);
        }
      }
    }
  }
}
