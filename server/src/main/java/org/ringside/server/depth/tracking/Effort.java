package org.ringside.server.depth.tracking;

import org.ringside.server.depth.matching.Steps;

/**
 * How much work an instant gets.
 *
 * @param matchInterval each view's figures are matched once in so many instants
 * @param rowStep 1 to match every row of them, or 2 to match every second
 * @param retraces whether their outlines are followed in the instants between
 * @param refiningStepsPerView how fast the background is refined, in {@link Steps}; infinite for a
 *     whole round at once, on several cores
 */
public record Effort(
    int matchInterval, int rowStep, boolean retraces, double refiningStepsPerView) {
  public static final Effort OFFLINE = new Effort(1, 1, true, Double.POSITIVE_INFINITY);
}
