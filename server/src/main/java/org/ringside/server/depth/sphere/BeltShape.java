package org.ringside.server.depth.sphere;

import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;

/**
 * Mercator's projection about a pair's baseline. Each row is half a great circle through both
 * epipoles, on which every match of its pixels lies. The projection keeps shapes, so a square of
 * pixels is a square on the sphere, and covers the same patch of a surface in both cameras.
 *
 * <p>A direction at the angle θ from the neighbour has the coordinate ψ = ln tan(θ/2). A point at
 * the distance r shows there in one camera and at ψ' in the other, where sinh ψ' = sinh ψ +
 * (baseline / r) cosh ψ. So ψ' ≥ ψ for all that lies in front of both: the cheirality limit.
 *
 * @param blindRadians how much round each epipole is left out
 */
record BeltShape(double pxPerRadian, double baseline, double blindRadians, DepthRange range) {
  /** Rows repeated at each end, so that paths arrive at the cut as if there were none. */
  static final int OVERLAP_ROWS = 16;

  /** With more parallax the cameras see too differently to be matched. */
  private static final double WIDEST_SHIFT = 0.9;

  int rowsPerTurn() {
    return Math.max(1, (int) Math.round(2 * Math.PI * pxPerRadian));
  }

  Size size() {
    int half = (int) Math.ceil(-Math.log(Math.tan(blindRadians / 2)) * pxPerRadian);
    return new Size(2 * half + 1, rowsPerTurn() + 2 * OVERLAP_ROWS);
  }

  double psi(double column) {
    return (column - (size().width() - 1) / 2.0) / pxPerRadian;
  }

  /** The parallax of label 0. */
  int firstShiftPx() {
    double least = shiftPx(Math.cos(blindRadians), 1 / range.far());
    return (int) Math.min(least, WIDEST_SHIFT * pxPerRadian / 2);
  }

  /** How many labels reach the nearest depth where tanh ψ has this value. */
  int labels(double tanhPsi) {
    double most = Math.min(shiftPx(tanhPsi, 1 / range.near()), WIDEST_SHIFT * pxPerRadian);
    return Math.max(3, (int) Math.ceil(most) - firstShiftPx() + 1);
  }

  /** The most of any column. */
  int labels() {
    return labels(Math.tanh(psi(0)));
  }

  double shiftPx(double tanhPsi, double inverseDistance) {
    double sum = baseline * inverseDistance + tanhPsi;
    double root = Math.sqrt(sum * sum + 1 - tanhPsi * tanhPsi);
    return pxPerRadian * Math.log((sum + root) / (1 + tanhPsi));
  }
}
