package org.ringside.server.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The pre-filter for live streams. It takes fewer samples than the reference, each from one key
 * view and to whole pixels, and smooths the ripple that this leaves by a small blur that grows with
 * depth.
 */
final class LiveRows implements ViewFilter.Rows {
  /** The Gaussian is kept to 2.1 σ. */
  private static final int SPAN_VIEWS = 3;

  /** How far a point may move between samples, behind the focal plane. */
  private static final double FAR_STRIDE_PX = 3.5;

  /** In front of it, a point's copies lie over a sharp background, which must not be smoothed. */
  private static final double NEAR_STRIDE_PX = 1.15;

  private static final int LEAST_SAMPLES = 3;
  private static final int MOST_SAMPLES = 12;
  private static final int UNFILTERED_SAMPLES = 5;

  /** Steps that spread evenly over 0 to 1 from any start, and independently of each other. */
  private static final double KEY_STEP = 0.6180339887;

  private static final double DITHER_STEP = 0.4142135624;

  private final Sweep sweep;
  private final boolean prefilter;
  private final List<RunRow> rows = new ArrayList<>();
  private final Aperture[] apertures = new Aperture[MOST_SAMPLES + 1];
  private final int[] painted;
  private final int[][] sums;

  /** These three have a column to spare on either side. */
  private final int[] softness;

  private final int[] luma;
  private final int[] smoother;

  LiveRows(Sweep sweep, boolean prefilter) {
    this.sweep = sweep;
    this.prefilter = prefilter;
    int width = sweep.display().size().width();
    painted = new int[width];
    sums = new int[SPAN_VIEWS][width];
    softness = new int[width + 2];
    luma = new int[width + 2];
    smoother = new int[width + 2];
    Arrays.setAll(
        apertures,
        perView ->
            prefilter
                ? new Aperture(Math.max(perView, LEAST_SAMPLES), SPAN_VIEWS)
                : new Aperture(UNFILTERED_SAMPLES, 1));
  }

  @Override
  public void make(List<KeyView> keys, int y, ViewFilter.Output output) {
    Aperture aperture = load(keys, y);
    int views = output.tiles().size();
    for (int sample = 0; sample < aperture.samplesFor(views); sample++) {
      paint(
          keys,
          output.firstPlace() + aperture.placeOf(sample),
          (sample + 1) * KEY_STEP % 1,
          (sample + 1) * DITHER_STEP % 1,
          false);
      int first = aperture.firstViewOf(sample);
      for (int view = first; view <= aperture.lastViewOf(sample, views); view++) {
        RowKernels.addWeighted(
            painted, aperture.wholeWeight(sample, view), sums[view % SPAN_VIEWS]);
      }
      if (aperture.completes(sample, first)) {
        finish(keys, first, y, output);
      }
    }
  }

  private Aperture load(List<KeyView> keys, int y) {
    double samples = 0;
    for (int key = 0; key < keys.size(); key++) {
      if (key == rows.size()) {
        rows.add(new RunRow(sweep));
      }
      RunRow row = rows.get(key);
      row.load(keys.get(key), y);
      samples =
          Math.max(
              samples,
              Math.max(row.key.farthest / FAR_STRIDE_PX, -row.key.nearest / NEAR_STRIDE_PX));
    }
    return apertures[(int) Math.min(MOST_SAMPLES, Math.ceil(samples / KeyRow.PIXEL))];
  }

  /** From one of the two key views about a place, each as often as it would count in a blend. */
  private void paint(
      List<KeyView> keys, double place, double chance, double dither, boolean ofDepth) {
    double among = KeyView.among(keys, place);
    int before = (int) among;
    int after = among > before ? before + 1 : before;
    boolean onward = among - before > chance;
    rows.get(onward ? after : before)
        .paint(place, dither, rows.get(onward ? before : after), ofDepth, painted);
  }

  private void finish(List<KeyView> keys, int view, int y, ViewFilter.Output output) {
    int[] sum = sums[view % SPAN_VIEWS];
    paint(keys, output.firstPlace() + view, 0.5, 0.5, true);
    RowKernels.unpack(sum, painted, luma, softness);
    if (prefilter) {
      RowKernels.smooth(luma, softness, smoother);
      RowKernels.smooth(smoother, softness, luma);
    }
    write(sum, output.tiles().get(view), y);
    Arrays.fill(sum, 0);
    if (!output.depths().isEmpty()) {
      float[] depth = output.depths().get(view).inverseDepth();
      float atFocus = (float) sweep.inverseDepth(0);
      float perUnit = (float) (sweep.inverseDepth(1) - sweep.inverseDepth(0)) / KeyRow.PIXEL;
      for (int x = 0; x < painted.length; x++) {
        depth[y * painted.length + x] = atFocus + perUnit * painted[x];
      }
    }
  }

  private void write(int[] sum, Tile tile, int y) {
    byte[] lumaPlane = tile.picture().luma();
    byte[] chromaPlane = tile.chroma(y);
    int lumaStart = tile.lumaStart(y);
    int chromaStart = tile.chromaStart(y);
    for (int pair = 0; pair < sum.length / 2; pair++) {
      lumaPlane[lumaStart + 2 * pair] = (byte) ((luma[2 * pair + 1] + Aperture.WHOLE / 2) >> 8);
      lumaPlane[lumaStart + 2 * pair + 1] = (byte) ((luma[2 * pair + 2] + Aperture.WHOLE / 2) >> 8);
      int both =
          (sum[2 * pair] >>> KeyRow.CHROMA_SHIFT) + (sum[2 * pair + 1] >>> KeyRow.CHROMA_SHIFT);
      chromaPlane[chromaStart + pair] = (byte) ((both + Aperture.WHOLE) >> 9);
    }
  }
}
