package org.ringside.server.depth.pinhole;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.server.depth.matching.Kernels;
import org.ringside.server.depth.matching.Paths;

/**
 * The depths that a camera is matched at, called labels: from far to near, about one pixel of
 * parallax apart on its longest baseline.
 *
 * @param used how many labels span the depth range
 * @param forward how far the neighbours stand in front of the camera, on average; it bends the
 *     scale a little, so that labels are evenly spaced along the neighbours' epipolar lines
 * @param first the first label on that bent scale
 * @param step from label to label on it; as a difference of inverse depths, a pixel of parallax
 */
record Sweep(int used, double forward, double first, double step) {

  /** The most that labels are spread to save a nearly empty vector. */
  private static final double WIDEST_STEP_PX = 1.1;

  static Sweep of(Camera camera, List<Baseline> baselines, DepthRange range) {
    double longest = baselines.stream().mapToDouble(Baseline::sideways).max().orElseThrow();
    double forward =
        awayFromZero(
            baselines.stream().mapToDouble(b -> b.offset().z()).average().orElse(0), longest);
    double first = bend(1 / range.far(), forward);
    double span = bend(1 / range.near(), forward) - first;
    double step = 1 / (camera.intrinsics().fx() * longest);
    int used = (int) Math.ceil(span / step) + 1;
    int fewer = used / Kernels.LABEL_MULTIPLE * Kernels.LABEL_MULTIPLE - 1;
    if (fewer > 0 && span / (fewer - 1) <= WIDEST_STEP_PX * step) {
      return new Sweep(fewer, forward, first, span / (fewer - 1));
    }
    return new Sweep(used, forward, first, step);
  }

  /** Keeps formulas finite for parallel cameras, whose epipole is infinitely far. */
  static double awayFromZero(double forward, double sideways) {
    return Math.copySign(Math.max(Math.abs(forward), 1e-7 * sideways), forward);
  }

  private static double bend(double inverseDepth, double forward) {
    return -Math.log1p(-forward * inverseDepth) / forward;
  }

  /** Labels stored per pixel. */
  int stored() {
    return Paths.stored(used);
  }

  double inverseDepth(double label) {
    return -Math.expm1(-forward * (first + label * step)) / forward;
  }

  short nearestLabel(double inverseDepth) {
    // The first terms of bend: this is called for every pixel, and the label is only a hint.
    double small = forward * inverseDepth;
    double bent = inverseDepth * (1 + small * (0.5 + small * (1.0 / 3 + small / 4)));
    return (short) Math.max(0, Math.min(used - 1, (int) ((bent - first) / step + 0.5)));
  }
}
