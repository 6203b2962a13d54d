package org.ringside.server.simulate.scene;

import org.ringside.server.simulate.trace.Noise;

/**
 * The rates that things move at. They share no common period, unless a loop is asked for: then each
 * is rounded to a whole number of cycles in the loop.
 */
public record Tempo(double loopSeconds) {
  public static final Tempo ENDLESS = new Tempo(Double.POSITIVE_INFINITY);

  double hertz(double wanted) {
    return Double.isInfinite(loopSeconds)
        ? wanted
        : Math.max(1, Math.rint(wanted * loopSeconds)) / loopSeconds;
  }

  /** A smooth swing within −1 and 1 at roughly {@code hertz}, different for each seed. */
  double sway(double seconds, double hertz, int seed) {
    double main = hertz(hertz * (1 + 0.2 * Noise.cell(seed, 0, 0)));
    double other = hertz(hertz * (1.7 + 0.3 * Noise.cell(seed, 1, 0)));
    return 0.72 * Math.sin(2 * Math.PI * (main * seconds + Noise.cell(seed, 2, 0)))
        + 0.28 * Math.sin(2 * Math.PI * (other * seconds + Noise.cell(seed, 3, 0)));
  }
}
