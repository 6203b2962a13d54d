package org.ringside.server.depth;

/**
 * How much work an instant gets.
 *
 * @param matchInterval each view's figures are matched once in so many instants
 * @param rowStep 1 to match every row of them, or 2 to match every second
 * @param retraces whether their outlines are followed in the instants between
 * @param refiningStepsPerView how fast the background is refined; see {@link Steps}
 */
record Effort(int matchInterval, int rowStep, boolean retraces, double refiningStepsPerView) {
  static final Effort OFFLINE = new Effort(1, 1, true, 3);
}
