package org.ringside.server.display;

import java.util.Arrays;

/** A row as one place on a sweep sees it, blended from key rows to a fraction of a pixel. */
final class ShiftedRow {
  private static final int UNSEEN = Integer.MAX_VALUE;

  /** Neighbours that part by more than this lie on different surfaces. */
  private static final float TORN_PX = 1;

  final float[] luma;
  final float[] chroma;

  /** As the key row with the largest share has them. */
  final int[] disparities;

  private final float[] shares;
  private final int[] nearest;

  ShiftedRow(int width) {
    luma = new float[width];
    chroma = new float[width];
    disparities = new int[width];
    shares = new float[width];
    nearest = new int[width];
  }

  void clear() {
    Arrays.fill(luma, 0);
    Arrays.fill(chroma, 0);
    Arrays.fill(shares, 0);
  }

  void add(KeyRow key, double place, float share) {
    float pxPerUnit = (float) (place - key.place) / KeyRow.PIXEL;
    findSurfaces(key, pxPerUnit);
    int[] samples = key.samples;
    int last = samples.length - 1;
    for (int x = 0; x < luma.length; x++) {
      int disparity = nearest[x];
      if (disparity == UNSEEN) {
        continue;
      }
      // One up, so that the cast rounds down.
      float from = x + key.marginPx - disparity * pxPerUnit + 1;
      int next = Math.max(0, Math.min(last, (int) from));
      float t = from - (int) from;
      int a = samples[Math.max(next - 2, 0)];
      int b = samples[Math.max(next - 1, 0)];
      int c = samples[next];
      int d = samples[Math.min(next + 1, last)];
      luma[x] += share * catmullRom(a & 255, b & 255, c & 255, d & 255, t);
      int low = b >> KeyRow.CHROMA_SHIFT;
      chroma[x] += share * (low + t * ((c >> KeyRow.CHROMA_SHIFT) - low));
      disparities[x] = share > shares[x] ? disparity : disparities[x];
      shares[x] += share;
    }
  }

  /** Each pixel of the key row covers its own width, and stretches to meet its surface's next. */
  private void findSurfaces(KeyRow key, float pxPerUnit) {
    Arrays.fill(nearest, UNSEEN);
    float before = Float.NEGATIVE_INFINITY;
    for (int column = key.left; column < key.right; column++) {
      int disparity = key.disparities[column];
      float start = column - key.marginPx - 0.5f + disparity * pxPerUnit;
      float from = start > before && start - before < TORN_PX ? before : start;
      before = start + 1;
      for (int x = from < 0 ? 0 : (int) from + 1; x <= before && x < nearest.length; x++) {
        nearest[x] = Math.min(nearest[x], disparity);
      }
    }
  }

  private static float catmullRom(int a, int b, int c, int d, float t) {
    return b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  /** What no key view sees repeats the farther side of its gap. */
  void finish() {
    int lastSeen = -1;
    for (int x = 0; x < luma.length; x++) {
      if (shares[x] > 0) {
        luma[x] /= shares[x];
        chroma[x] /= shares[x];
        if (x > lastSeen + 1) {
          repeat(
              lastSeen < 0 || disparities[x] > disparities[lastSeen] ? x : lastSeen,
              lastSeen + 1,
              x);
        }
        lastSeen = x;
      }
    }
    if (lastSeen < 0) {
      Arrays.fill(chroma, 128);
    } else {
      repeat(lastSeen, lastSeen + 1, luma.length);
    }
  }

  private void repeat(int source, int from, int to) {
    Arrays.fill(luma, from, to, luma[source]);
    Arrays.fill(chroma, from, to, chroma[source]);
    Arrays.fill(disparities, from, to, disparities[source]);
  }
}
