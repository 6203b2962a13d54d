package org.ringside.server.depth;

import java.util.Arrays;

/** Where a fixed camera's picture has changed, and for how long each tile has not. */
final class Motion {
  private static final int LEAST_THRESHOLD = 12 * PackedPicture.LEVEL;
  private static final int MOST_THRESHOLD = 36 * PackedPicture.LEVEL;
  private static final double THRESHOLD_TO_NOISE = 3.6;
  private static final int LEAST_CHANGED_PIXELS = 2;

  private final PackedPicture picture;

  /** Each tile as it was when it last changed, so that slow movement adds up. */
  private final long[] before;

  private final int[] stillInstants;
  private final int[] changedPixels;
  private final int[] distances = new int[MOST_THRESHOLD + 1];
  private final int columns;
  private int threshold = MOST_THRESHOLD / 2;

  /** Follows whatever is read into {@code picture}. */
  Motion(PackedPicture picture, Region grid) {
    this.picture = picture;
    before = new long[picture.pixels.length];
    stillInstants = new int[grid.tiles.length];
    changedPixels = new int[grid.tiles.length];
    columns = grid.columns;
  }

  /** Takes the picture as it is now for one that has been still for so many instants. */
  void restart(int instants) {
    System.arraycopy(picture.pixels, 0, before, 0, before.length);
    Arrays.fill(stillInstants, instants);
  }

  /** Whether two colours differ by more than this camera's noise. */
  boolean differ(long a, long b) {
    return PackedPicture.distance(a, b) > threshold;
  }

  int stillInstants(int tile) {
    return stillInstants[tile];
  }

  void observe(Region grid, int elapsedInstants) {
    countChanges();
    measureNoise();
    for (int tile = 0; tile < stillInstants.length; tile++) {
      if (changedPixels[tile] >= LEAST_CHANGED_PIXELS) {
        stillInstants[tile] = 0;
        grid.forEachRowOfTile(tile, this::remember);
      } else {
        stillInstants[tile] = Math.min(Short.MAX_VALUE, stillInstants[tile] + elapsedInstants);
      }
    }
  }

  private void remember(int y, int from, int to) {
    System.arraycopy(
        picture.pixels, y * picture.width + from, before, y * picture.width + from, to - from);
  }

  private void countChanges() {
    Arrays.fill(changedPixels, 0);
    long[] now = picture.pixels;
    for (int y = 0; y < picture.height; y++) {
      int tiles = y / Region.TILE * columns;
      int row = y * picture.width;
      for (int x = 0; x < picture.width; x++) {
        if (differ(now[row + x], before[row + x])) {
          changedPixels[tiles + x / Region.TILE]++;
        }
      }
    }
  }

  /** The median difference is noise, as long as most of the picture is still. */
  private void measureNoise() {
    Arrays.fill(distances, 0);
    int samples = 0;
    for (int pixel = 0; pixel < picture.width * picture.height; pixel += 37, samples++) {
      distances[
          Math.min(MOST_THRESHOLD, PackedPicture.distance(picture.pixels[pixel], before[pixel]))]++;
    }
    int median = 0;
    for (int below = distances[0]; below < samples / 2; below += distances[median]) {
      median++;
    }
    int wanted =
        Math.max(LEAST_THRESHOLD, Math.min(MOST_THRESHOLD, (int) (THRESHOLD_TO_NOISE * median)));
    threshold += Math.max(-PackedPicture.LEVEL, Math.min(PackedPicture.LEVEL, wanted - threshold));
  }
}
