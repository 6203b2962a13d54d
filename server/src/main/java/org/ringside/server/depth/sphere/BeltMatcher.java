package org.ringside.server.depth.sphere;

import java.util.Arrays;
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

  private static final double EDGE_SCALE = 7 * PackedPicture.LEVEL;
  private static final short[] JUMPS =
      SemiGlobal.jumpsByEdge(edge -> Math.tanh(Math.exp(-edge / EDGE_SCALE)) / Math.tanh(1));

  /** More contrast than this makes a match no surer. */
  private static final int FULL_TEXTURE = 12 * PackedPicture.LEVEL;

  private static final float BARE_TEXTURE = 4 * PackedPicture.LEVEL;
  private static final float GOOD_COST = 60;

  /** For each pixel of the belt: its inverse distance, and how far that can be trusted. */
  float[] found = new float[0];

  float[] weights = new float[0];

  private final BeltPictures pictures = new BeltPictures();
  private final SemiGlobal aggregation = new SemiGlobal();

  /** For each pixel of a row, where it is in the strips. */
  private int[] samples = new int[0];

  /** For each column of the neighbour's strip, the pixel that matches it best. */
  private int[] claimants = new int[0];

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
    if (samples.length < belt.stride) {
      samples = new int[belt.stride];
      claimants = new int[belt.stride];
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

    Job(Belt belt, short[] expected, int favour) {
      this.belt = belt;
      this.expected = expected;
      this.favour = favour;
      width = belt.size.width();
    }

    @Override
    public void costs(int y, int from, int to, Paths row, Paths spare) {
      for (int x = from; x < to; x++) {
        samples[x] = belt.sample(x, y);
      }
      pictures.strips.costs(samples, 0, from, to, row);
      for (int x = from; x < to; x++) {
        Arrays.fill(
            row.costs, row.at(x) + belt.labelsAt[x], row.at(x) + belt.labels, Kernels.FENCE);
        int place = belt.inOwn[samples[x]];
        int label =
            expected.length > 0 && place != Globe.NOWHERE ? expected[Globe.pixel(place)] : -1;
        if (label >= 0 && label < belt.expectedLabels[x].length) {
          row.favour(x, belt.expectedLabels[x][label], favour);
        }
      }
    }

    @Override
    public void jumps(int pixel, int count, int back, short[] jumps, int at) {
      byte[] edges = back == 1 ? pictures.alongRows : pictures.alongColumns;
      for (int i = 0; i < count; i++) {
        jumps[at + i] = JUMPS[edges[pixel + i] & 255];
      }
    }

    /** Of pixels that match the same one of the neighbour, only the best can be seen from there. */
    @Override
    public void take(int y, int from, int to, Paths totals, int[] labels) {
      Arrays.fill(claimants, from, to + belt.labels, -1);
      for (int x = from; x < to; x++) {
        int rival = claimants[x + labels[x]];
        if (rival < 0 || totals.least(x) < totals.least(rival)) {
          claimants[x + labels[x]] = x;
        }
      }
      float radiansPerPx = (float) (1 / belt.shape.pxPerRadian());
      float perBaseline = (float) (1 / belt.shape.baseline());
      for (int x = from; x < to; x++) {
        int pixel = y * width + x;
        found[pixel] =
            belt.parallax(x, labels[x], totals.fraction(x, labels[x]) * radiansPerPx) * perBaseline;
        boolean seen =
            claimants[x + labels[x]] - x <= 1
                && x - claimants[x + labels[x]] <= 1
                && belt.inNeighbour[belt.sample(x + labels[x], y)] != Globe.NOWHERE;
        weights[pixel] = seen ? weight(pixel, totals.least(x)) : GUESSED;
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
