package org.ringside.server.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The pre-filter as the paper gives it: more views than the display has, each drawn to a fraction
 * of a pixel from the two key views about it, are summed under a Gaussian for each of the
 * display's.
 */
final class ReferenceRows implements ViewFilter.Rows {
  /** The Gaussian is kept to 2.9 σ. */
  private static final int SPAN_VIEWS = 4;

  /**
   * Detail at a disparity of d pixels reaches d / 2 cycles a view, and its first replica must clear
   * the Gaussian's one cycle. Hard edges reach further, for which this is more than a half.
   */
  private static final double SAMPLES_PER_PX = 0.75;

  private static final int LEAST_SAMPLES = 3;
  private static final int MOST_SAMPLES = 64;

  /** So that a key view at its own place still lends what the other cannot see. */
  private static final float LEAST_SHARE = 1e-4f;

  private final Sweep sweep;
  private final boolean prefilter;
  private final int width;
  private final List<KeyRow> rows = new ArrayList<>();
  private final Map<Integer, Aperture> apertures = new HashMap<>();
  private final ShiftedRow drawn;
  private final float[][] lumaSums;
  private final float[][] chromaSums;

  ReferenceRows(Sweep sweep, boolean prefilter) {
    this.sweep = sweep;
    this.prefilter = prefilter;
    width = sweep.display().size().width();
    drawn = new ShiftedRow(width);
    lumaSums = new float[SPAN_VIEWS][width];
    chromaSums = new float[SPAN_VIEWS][width];
  }

  @Override
  public void make(List<KeyView> keys, int y, ViewFilter.Output output) {
    Aperture aperture = load(keys, y);
    int views = output.tiles().size();
    for (int sample = 0; sample < aperture.samplesFor(views); sample++) {
      draw(keys, output.firstPlace() + aperture.placeOf(sample));
      for (int view = aperture.firstViewOf(sample);
          view <= aperture.lastViewOf(sample, views);
          view++) {
        add(drawn.luma, aperture.weight(sample, view), lumaSums[view % SPAN_VIEWS]);
        add(drawn.chroma, aperture.weight(sample, view), chromaSums[view % SPAN_VIEWS]);
        if (aperture.completes(sample, view)) {
          write(
              lumaSums[view % SPAN_VIEWS],
              chromaSums[view % SPAN_VIEWS],
              output.tiles().get(view),
              y);
        }
      }
    }
    for (int view = 0; view < output.depths().size(); view++) {
      draw(keys, output.firstPlace() + view);
      float[] depth = output.depths().get(view).inverseDepth();
      for (int x = 0; x < width; x++) {
        depth[y * width + x] =
            (float) sweep.inverseDepth((double) drawn.disparities[x] / KeyRow.PIXEL);
      }
    }
  }

  private Aperture load(List<KeyView> keys, int y) {
    double mostPx = 0;
    for (int key = 0; key < keys.size(); key++) {
      if (key == rows.size()) {
        rows.add(new KeyRow(sweep));
      }
      KeyRow row = rows.get(key);
      row.load(keys.get(key), y);
      mostPx = Math.max(mostPx, (double) Math.max(row.farthest, -row.nearest) / KeyRow.PIXEL);
    }
    int samples =
        (int)
            Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, Math.ceil(SAMPLES_PER_PX * mostPx + 1)));
    return apertures.computeIfAbsent(
        prefilter ? samples : 1, perView -> new Aperture(perView, prefilter ? SPAN_VIEWS : 1));
  }

  private void draw(List<KeyView> keys, double place) {
    double among = KeyView.among(keys, place);
    int before = (int) among;
    float onward = (float) (among - before);
    drawn.clear();
    drawn.add(rows.get(before), place, Math.max(1 - onward, LEAST_SHARE));
    if (before + 1 < keys.size() && place > keys.get(before).place()) {
      drawn.add(rows.get(before + 1), place, Math.max(onward, LEAST_SHARE));
    }
    drawn.finish();
  }

  private static void add(float[] row, float weight, float[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += weight * row[x];
    }
  }

  private void write(float[] luma, float[] chroma, Tile tile, int y) {
    for (int x = 0; x < width; x++) {
      tile.picture().luma()[tile.lumaStart(y) + x] = toByte(luma[x]);
    }
    for (int pair = 0; pair < width / 2; pair++) {
      tile.chroma(y)[tile.chromaStart(y) + pair] =
          toByte((chroma[2 * pair] + chroma[2 * pair + 1]) / 2);
    }
    Arrays.fill(luma, 0);
    Arrays.fill(chroma, 0);
  }

  private static byte toByte(float value) {
    return (byte) Math.max(0, Math.min(255, (int) (value + 0.5f)));
  }
}
