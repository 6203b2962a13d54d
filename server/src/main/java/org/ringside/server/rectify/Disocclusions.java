package org.ringside.server.rectify;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.DepthHoles;

/**
 * The gaps that moving a camera opens beside near objects. What they hide is background, so each
 * takes its depth and then its colour from a donor on its farther side.
 */
final class Disocclusions {
  private static final int REACH_PER_SIDE = 12;

  /** A neighbour that is this little nearer than the farthest is background too. */
  private static final float SAME_SURFACE = 1.05f;

  private static final int DIRECTIONS = 4;

  private final Size size;
  private final int width;
  private final int height;
  private final int reachPx;
  private final DepthLookup lookup;
  private final int[] steps;
  private final int[] distances = new int[DIRECTIONS];
  private int[] holes = new int[1024];
  private int[] donors = new int[1024];
  private boolean[] hidden = new boolean[1024];
  private int count;

  Disocclusions(Size size, DepthLookup lookup) {
    this.size = size;
    width = size.width();
    height = size.height();
    reachPx = Math.max(width, height) / REACH_PER_SIDE + 1;
    steps = new int[] {-1, 1, -width, width};
    this.lookup = lookup;
  }

  /** Leaves no pixel of the view's depth empty. */
  void fillDepth(float[] realDepth, float[] depth) {
    count = 0;
    for (int y = 0; y < height; y++) {
      findHoles(realDepth, depth, y);
    }
    for (int hole = 0; hole < count; hole++) {
      findDonor(depth, hole);
    }
    for (int hole = 0; hole < count; hole++) {
      int index = holes[hole];
      depth[index] =
          donors[hole] == index
              ? lookup.at(realDepth, index % width, index / width)
              : depth[donors[hole]];
    }
  }

  /** Paints over the gaps of the last depth, where sampling has found the object in front. */
  void fillColour(Picture picture, float[] depth) {
    byte[] luma = picture.luma();
    byte[] u = picture.plane(1);
    byte[] v = picture.plane(2);
    for (int hole = 0; hole < count; hole++) {
      if (!hidden[hole] || isFringe(depth, holes[hole])) {
        continue; // A mere crack, or the object's own fringe: the camera saw it.
      }
      luma[holes[hole]] = luma[donors[hole]];
      int to = chromaIndex(holes[hole]);
      int from = chromaIndex(donors[hole]);
      u[to] = u[from];
      v[to] = v[from];
    }
  }

  private boolean isFringe(float[] depth, int index) {
    return Fringes.widened(depth, size, index % width, index / width) > depth[index] * SAME_SURFACE;
  }

  private int chromaIndex(int index) {
    return index / width / 2 * (width / 2) + index % width / 2;
  }

  private void findHoles(float[] realDepth, float[] depth, int y) {
    int row = y * width;
    int end = row + width;
    for (int at = row; (at = DepthHoles.next(depth, at, end)) < end; ) {
      for (; at < end && !(depth[at] > 0); at++) {
        if (lookup.isOnRim(at - row, y)) {
          depth[at] = lookup.at(realDepth, at - row, y);
        } else {
          add(at);
        }
      }
    }
  }

  private void add(int index) {
    if (count == holes.length) {
      holes = Arrays.copyOf(holes, 2 * count);
      donors = new int[2 * count];
      hidden = new boolean[2 * count];
    }
    holes[count++] = index;
  }

  /** The closest background pixel in the hole's row or column; the hole itself if there is none. */
  private void findDonor(float[] depth, int hole) {
    int index = holes[hole];
    int x = index % width;
    int y = index / width;
    distances[0] = distanceToDepth(depth, index, -1, x);
    distances[1] = distanceToDepth(depth, index, 1, width - 1 - x);
    distances[2] = distanceToDepth(depth, index, -width, y);
    distances[3] = distanceToDepth(depth, index, width, height - 1 - y);
    float farthest = Float.MAX_VALUE;
    float nearest = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
      if (distances[way] > 0) {
        float found = depth[index + distances[way] * steps[way]];
        farthest = Math.min(farthest, found);
        nearest = Math.max(nearest, found);
      }
    }
    hidden[hole] = nearest > farthest * SAME_SURFACE;
    donors[hole] = closestNoNearerThan(farthest * SAME_SURFACE, depth, index);
  }

  private int closestNoNearerThan(float limit, float[] depth, int index) {
    int donor = index;
    int closest = Integer.MAX_VALUE;
    for (int way = 0; way < DIRECTIONS; way++) {
      int found = index + distances[way] * steps[way];
      if (distances[way] > 0 && distances[way] < closest && depth[found] <= limit) {
        closest = distances[way];
        // The first pixel is often mixed with the object's colour.
        int next = found + steps[way];
        boolean sameBehind =
            next >= 0 && next < depth.length && depth[next] > 0 && depth[next] <= limit;
        donor = sameBehind ? next : found;
      }
    }
    return donor;
  }

  /** 0 if there is only emptiness within reach. */
  private int distanceToDepth(float[] depth, int index, int step, int room) {
    int limit = Math.min(room, reachPx);
    for (int distance = 1; distance <= limit; distance++) {
      if (depth[index + distance * step] > 0) {
        return distance;
      }
    }
    return 0;
  }
}
