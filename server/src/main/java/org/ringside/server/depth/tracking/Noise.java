package org.ringside.server.depth.tracking;

import java.util.Arrays;
import org.ringside.server.depth.pixels.PackedPicture;

/** How much a camera's colours change by themselves, and so what counts as a real change. */
final class Noise {
  private static final int LEAST_LUMA = 5 * PackedPicture.LEVEL;
  private static final int LEAST_CHROMA = 5 * PackedPicture.LEVEL;
  private static final int MOST = 20 * PackedPicture.LEVEL;
  private static final double THRESHOLD_TO_MEDIAN = 5;
  private static final int SAMPLES = 1000;

  /** A bit above any difference in each of a packed pixel's fields. */
  private static final long GUARDS = PackedPicture.fields(2048, 2048, 2048);

  private final long[] before = new long[SAMPLES];
  private final int[] lumaCounts = new int[MOST + 1];
  private final int[] chromaCounts = new int[MOST + 1];
  private int luma = 2 * LEAST_LUMA;
  private int chroma = 2 * LEAST_CHROMA;
  private long bias = GUARDS + PackedPicture.fields(luma, chroma, chroma);

  /** Learns from the change since the last picture, most of which is taken to be noise. */
  void observe(PackedPicture picture) {
    Arrays.fill(lumaCounts, 0);
    Arrays.fill(chromaCounts, 0);
    for (int i = 0; i < SAMPLES; i++) {
      long now = picture.pixels[(int) ((long) i * picture.width * picture.height / (SAMPLES + 1))];
      lumaCounts[Math.min(MOST, Math.abs(PackedPicture.y(now) - PackedPicture.y(before[i])))]++;
      chromaCounts[Math.min(MOST, Math.abs(PackedPicture.u(now) - PackedPicture.u(before[i])))]++;
      before[i] = now;
    }
    luma = adapted(luma, lumaCounts, LEAST_LUMA);
    chroma = adapted(chroma, chromaCounts, LEAST_CHROMA);
    bias = GUARDS + PackedPicture.fields(luma, chroma, chroma);
  }

  private static int adapted(int threshold, int[] counts, int least) {
    int median = 0;
    for (int below = counts[0]; below < SAMPLES / 2; below += counts[median]) {
      median++;
    }
    int wanted = Math.max(least, Math.min(MOST, (int) (THRESHOLD_TO_MEDIAN * median)));
    return threshold + Integer.signum(wanted - threshold);
  }

  /** 1 if any of Y, U and V differs by more than noise, and otherwise 0. */
  long exceeded(long a, long b) {
    long lost = ~((a - b + bias) & (b - a + bias)) & GUARDS;
    return -lost >>> 63;
  }

  /** The threshold for the luma of a single full-size pixel, in levels. */
  int lumaLevels() {
    return 2 * luma / PackedPicture.LEVEL;
  }

  /** The same for the sum of its changes in U and V. */
  int chromaLevels() {
    return 5 * chroma / 2 / PackedPicture.LEVEL;
  }
}
