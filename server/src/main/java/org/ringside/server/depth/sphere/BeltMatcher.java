package org.ringside.server.depth.sphere;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringside.server.depth.matching.Kernels;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.matching.SemiGlobal;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** Matches one pair along its great circles. Its buffers serve pair after pair. */
final class BeltMatcher {
  /** The weight of a depth that was filled in, not matched; every other weighs more. */
  static final float GUESSED = 1e-6f;

  /**
   * What a path pays for a jump: much where the picture is even along it, little across an edge.
   */
  private static final int PLAIN_JUMP = 450;

  private static final int EDGE_JUMP = 2 * SemiGlobal.STEP;
  private static final double EDGE_SCALE = 7 * PackedPicture.LEVEL;
  private static final int[] JUMPS =
      IntStream.range(0, 256)
          .map(
              edge ->
                  EDGE_JUMP
                      + (int)
                          ((PLAIN_JUMP - EDGE_JUMP)
                              * Math.tanh(Math.exp(-edge / EDGE_SCALE))
                              / Math.tanh(1)))
          .toArray();

  /** More contrast than this makes a match no surer. */
  private static final int FULL_TEXTURE = 12 * PackedPicture.LEVEL;

  private static final float BARE_TEXTURE = 4 * PackedPicture.LEVEL;
  private static final float GOOD_COST = 60;

  /** For each pixel of the belt: its inverse distance, and how far that can be trusted. */
  float[] found = new float[0];

  float[] weights = new float[0];

  private final BeltPictures pictures = new BeltPictures();
  private final SemiGlobal aggregation = new SemiGlobal();

  /** {@code region} is of the belt, and {@code expected} of the own picture. */
  void match(
      Steps steps,
      Belt belt,
      PackedPicture own,
      PackedPicture neighbour,
      Region region,
      short[] expected,
      int favour) {
    if (found.length < belt.size.area()) {
      found = new float[belt.size.area()];
      weights = new float[found.length];
    }
    pictures.prepare(steps, belt, own, neighbour, region);
    aggregation.solve(steps, new Job(belt, expected, favour), region, belt.labels);
  }

  /** The contrast along the great circle at a pixel of the belt, in a packed picture's units. */
  int texture(int pixel) {
    return Math.max(pictures.alongRows[pixel] & 255, pictures.alongRows[pixel + 1] & 255);
  }

  private final class Job implements SemiGlobal.Problem {
    private final Belt belt;
    private final short[] expected;
    private final int favour;
    private final int width;
    private final int[] samples;
    private final int[] labels;
    private final int[] costs;
    private final float[] fractions;

    /** For each column of the neighbour's strip, the pixel that matches it best. */
    private final int[] claimants;

    Job(Belt belt, short[] expected, int favour) {
      this.belt = belt;
      this.expected = expected;
      this.favour = favour;
      width = belt.size.width();
      samples = new int[width];
      labels = new int[width];
      costs = new int[width];
      fractions = new float[width];
      claimants = new int[belt.stride];
    }

    @Override
    public void costs(int y, int from, int to, Paths row, Paths spare) {
      for (int x = from; x < to; x++) {
        samples[x] = belt.sample(x, y);
      }
      Kernels.FASTEST.costs(pictures.own, pictures.other, samples, 0, from, to, row);
      for (int x = from; x < to; x++) {
        Arrays.fill(row.costs, row.at(x) + belt.labelsAt[x], row.at(x + 1), Kernels.FENCE);
        int place = belt.inOwn[samples[x]];
        int label =
            expected.length > 0 && place != Globe.NOWHERE ? expected[Globe.pixel(place)] : -1;
        if (label >= 0 && label < belt.expectedLabels[x].length) {
          SemiGlobal.favour(row, row.at(x) + belt.expectedLabels[x][label], favour);
        }
      }
    }

    @Override
    public int jump(int pixel, int other) {
      byte[] edges = Math.abs(pixel - other) == 1 ? pictures.alongRows : pictures.alongColumns;
      return JUMPS[edges[Math.max(pixel, other)] & 255];
    }

    @Override
    public void take(int y, int x, int label, float fraction, int cost) {
      labels[x] = label;
      fractions[x] = fraction;
      costs[x] = cost;
    }

    /** Of pixels that match the same one of the neighbour, only the best can be seen from there. */
    @Override
    public void finish(int y, int from, int to) {
      Arrays.fill(claimants, from, to + belt.labels, -1);
      for (int x = from; x < to; x++) {
        int rival = claimants[x + labels[x]];
        if (rival < 0 || costs[x] < costs[rival]) {
          claimants[x + labels[x]] = x;
        }
      }
      float radiansPerPx = (float) (1 / belt.shape.pxPerRadian());
      float perBaseline = (float) (1 / belt.shape.baseline());
      for (int x = from; x < to; x++) {
        int pixel = y * width + x;
        found[pixel] = belt.parallax(x, labels[x], fractions[x] * radiansPerPx) * perBaseline;
        boolean seen =
            claimants[x + labels[x]] - x <= 1
                && x - claimants[x + labels[x]] <= 1
                && belt.inNeighbour[belt.sample(x + labels[x], y)] != Globe.NOWHERE;
        weights[pixel] = seen ? weight(pixel, costs[x]) : GUESSED;
      }
      fillHidden(y * width + from, y * width + to);
    }

    private float weight(int pixel, int cost) {
      float sureness =
          (BARE_TEXTURE + Math.min(FULL_TEXTURE, texture(pixel))) / (GOOD_COST + Math.max(0, cost));
      return sureness * sureness;
    }

    /** What the neighbour cannot see is nearly always of the farther side. */
    private void fillHidden(int from, int to) {
      int first = from;
      for (int pixel = from; pixel <= to; pixel++) {
        if (pixel == to || weights[pixel] > GUESSED) {
          if (first < pixel && (first > from || pixel < to)) {
            float before = found[first > from ? first - 1 : pixel];
            Arrays.fill(found, first, pixel, pixel < to ? Math.min(before, found[pixel]) : before);
          }
          first = pixel + 1;
        }
      }
    }
  }
}
