package org.ringside.server.depth;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * One camera's depth through time. Only what moves is matched, at reduced size; wherever the
 * background shows, its stored depth does, bit for bit.
 */
final class TrackedView {
  /** What has been still for so many instants is background. */
  private static final int SETTLED_INSTANTS = 15;

  /** The plain inside of a figure changes only now and then, but moves with its outline. */
  private static final int LINGERING_INSTANTS = 6;

  final StereoView view;
  final DepthMap shown;
  final CrossCheck crossCheck;

  /** What the matcher found in the moving region, and the settled depth elsewhere. */
  final float[] found;

  private final PackedPicture picture;
  private final Region moving;
  private final Region changed;
  private final Motion motion;
  private final Background background;
  private final EdgeSnapper snapper;
  private final short[] expected;
  private final float[] checked;
  private final float[] filled;
  private final float[] depth;

  /** For each tile, whether anything other than the background's depth is shown in it. */
  private final boolean[] occupied;

  /** For each tile, whether it has changed since the background last took its colours. */
  private final boolean[] disturbed;

  TrackedView(StereoView view, PackedPicture picture, Size fullSize) {
    this.view = view;
    this.picture = picture;
    Size size = view.camera().size();
    shown = new DepthMap(fullSize);
    crossCheck = new CrossCheck(view);
    moving = Region.whole(size);
    changed = new Region(size);
    motion = new Motion(picture, moving);
    background = new Background(view, picture, fullSize, moving.tiles.length);
    snapper = new EdgeSnapper(view, (int) Tune.lrad, 1);
    expected = new short[size.area()];
    Arrays.fill(expected, (short) -1);
    found = new float[size.area()];
    checked = new float[size.area()];
    filled = new float[size.area()];
    depth = new float[size.area()];
    occupied = new boolean[moving.tiles.length];
    disturbed = new boolean[moving.tiles.length];
  }

  /** Takes the whole of the present picture and its depth for a rough background. */
  void startBackground() {
    motion.restart(SETTLED_INSTANTS);
    for (int tile = 0; tile < occupied.length; tile++) {
      absorb(tile);
    }
    markRough();
  }

  /** Asks for the whole background to be refined once more. */
  void markRough() {
    Arrays.fill(background.rough, true);
  }

  /** Finds the moving region of the present picture, and returns its share of the picture. */
  double findMotion(int elapsedInstants) {
    motion.observe(moving, elapsedInstants);
    for (int tile = 0; tile < occupied.length; tile++) {
      int still = motion.stillInstants(tile);
      changed.tiles[tile] = still == 0 || (occupied[tile] && still < LINGERING_INSTANTS);
      disturbed[tile] |= changed.tiles[tile];
    }
    moving.setToWidened(changed);
    for (int tile = 0; tile < occupied.length; tile++) {
      if ((disturbed[tile] || occupied[tile])
          && !moving.tiles[tile]
          && motion.stillInstants(tile) >= SETTLED_INSTANTS) {
        background.rough[tile] |= occupied[tile];
        absorb(tile);
      }
    }
    moving.forEachSpan(this::expectBackground);
    return moving.share();
  }

  private void absorb(int tile) {
    moving.forEachRowOfTile(
        tile,
        (y, from, to) -> {
          background.absorb(shown.inverseDepth(), y, from, to);
          for (float[] map : List.of(found, checked, filled, depth)) {
            System.arraycopy(
                background.depth,
                y * picture.width + from,
                map,
                y * picture.width + from,
                to - from);
          }
        });
    occupied[tile] = false;
    disturbed[tile] = false;
  }

  private void expectBackground(int y, int from, int to) {
    for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
      expected[pixel] =
          motion.differ(picture.pixels[pixel], background.colours[pixel])
              ? -1
              : background.labels[pixel];
    }
  }

  void match(Matcher matcher, IntFunction<PackedPicture> pictures) {
    matcher.match(Steps.AT_ONCE, view, pictures, moving, expected, found);
  }

  /** Once the neighbours have matched too, brings the moving region into {@link #shown}. */
  void show(Picture full) {
    moving.forEachSpan(this::check);
    view.fillHoles(filled);
    moving.forEachSpan(
        (y, from, to) -> snapper.snap(picture.pixels, checked, filled, depth, y, from, to));
    moving.forEachSpan(this::preferBackground);
    for (int tile = 0; tile < occupied.length; tile++) {
      occupied[tile] &= !moving.tiles[tile];
    }
    Upsampler upsampler = new Upsampler(picture, depth, view.step(), full, shown.inverseDepth());
    moving.forEachSpan((y, from, to) -> enlarge(upsampler, y, from, to));
  }

  private void check(int y, int from, int to) {
    crossCheck.check(found, checked, y, from, to);
    for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
      if (checked[pixel] == 0 && expected[pixel] >= 0) {
        checked[pixel] = background.depth[pixel];
      }
      filled[pixel] = checked[pixel];
    }
  }

  private void preferBackground(int y, int from, int to) {
    for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
      double tolerancePx = expected[pixel] >= 0 ? Tune.same : Tune.shadow;
      if (Math.abs(depth[pixel] - background.depth[pixel]) < tolerancePx * view.step()) {
        depth[pixel] = background.depth[pixel];
      }
    }
  }

  private void enlarge(Upsampler upsampler, int y, int from, int to) {
    background.restore(shown.inverseDepth(), y, from, to);
    int above = Math.max(0, y - 1) * picture.width;
    int row = y * picture.width;
    int below = Math.min(picture.height - 1, y + 1) * picture.width;
    for (int x = from; x < to; x++) {
      if (isFigure(row + x)
          || isFigure(above + x)
          || isFigure(below + x)
          || isFigure(row + Math.max(0, x - 1))
          || isFigure(row + Math.min(picture.width - 1, x + 1))) {
        upsampler.fill(x, y);
        occupied[moving.tileAt(x, y)] = true;
      }
    }
  }

  private boolean isFigure(int pixel) {
    return depth[pixel] != background.depth[pixel];
  }

  /** Whether the tile under a full-size pixel has been still for at least so many instants. */
  boolean isStill(int fullX, int fullY, int instants) {
    return motion.stillInstants(moving.tileAt(fullX / picture.shrink, fullY / picture.shrink))
        >= instants;
  }

  boolean wantsRefining() {
    return IntStream.range(0, occupied.length).anyMatch(tile -> isRefinable(tile, 0));
  }

  private boolean isRefinable(int tile, int ageInstants) {
    return background.rough[tile]
        && !occupied[tile]
        && !disturbed[tile]
        && motion.stillInstants(tile) >= ageInstants;
  }

  /**
   * Takes better depth, found in pictures {@code ageInstants} old, for the rough background that
   * has been still since. Pixels that it would move by less than {@code leastChange} keep theirs.
   */
  void refine(float[] better, int ageInstants, float leastChange) {
    float[] full = shown.inverseDepth();
    int fullWidth = shown.size().width();
    Region.Span adopt =
        (y, from, to) -> {
          for (int pixel = y * fullWidth + from; pixel < y * fullWidth + to; pixel++) {
            full[pixel] =
                Math.abs(better[pixel] - full[pixel]) < leastChange ? full[pixel] : better[pixel];
          }
        };
    for (int tile = 0; tile < occupied.length; tile++) {
      if (isRefinable(tile, ageInstants)) {
        moving.forEachRowOfTile(
            tile, (y, from, to) -> background.forEachRowUnder(y, from, to, adopt));
        absorb(tile);
        background.rough[tile] = false;
      }
    }
  }
}
