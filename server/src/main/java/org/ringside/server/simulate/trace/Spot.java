package org.ringside.server.simulate.trace;

/**
 * The patch of a surface that one pixel sees, in its solid's own frame, in metres. Patterns drawn
 * with these methods lose the detail that the lens would lose, so they never alias.
 *
 * @param blurX the standard deviation of the lens's blur along x; likewise along y and z
 */
public record Spot(double x, double y, double z, double blurX, double blurY, double blurZ) {
  /** A smooth step of this half-width has the spread of a unit Gaussian. */
  private static final double STEP_REACH = Math.sqrt(5);

  /** How much of the pixel lies beyond an edge, given the centre's distance past it. */
  public static double past(double distance, double blur) {
    return Noise.ease(0.5 + distance / (2 * STEP_REACH * blur));
  }

  /** How much of the pixel a line covers, given the distance to its middle. */
  public static double line(double distance, double width, double blur) {
    return past(distance + width / 2, blur) - past(distance - width / 2, blur);
  }

  /** How much of the pixel is covered by lines through every multiple of {@code period}. */
  public static double stripes(double position, double period, double width, double blur) {
    double nearest = Math.abs(position - period * Math.rint(position / period));
    double sharp = line(nearest, width, blur) + line(period - nearest, width, blur);
    return sharp + (width / period - sharp) * Noise.ease(5 * blur / period - 1);
  }

  /** The same patch, for a pattern whose origin lies elsewhere. */
  public Spot moved(double alongX, double alongY) {
    return new Spot(x + alongX, y + alongY, z, blurX, blurY, blurZ);
  }

  /** The blur across a front-facing pattern. */
  public double blur() {
    return (blurX + blurY) / 2;
  }

  /** How much of the pixel a disc in the x-y plane covers. */
  public double disc(double centreX, double centreY, double radius) {
    double dx = x - centreX;
    double dy = y - centreY;
    double distance = Math.sqrt(dx * dx + dy * dy);
    return line(distance, 2 * radius, blur()) * line(0, 2 * radius, blur());
  }

  /** Noise from −1 to 1 with the given numbers of cells per metre along x, y and z. */
  public double noise(double perX, double perY, double perZ, int seed) {
    double acrossX = perX * blurX;
    double acrossY = perY * blurY;
    double acrossZ = perZ * blurZ;
    double kept = 1 - 4 * (acrossX * acrossX + acrossY * acrossY + acrossZ * acrossZ);
    if (kept <= 0) {
      return 0;
    }
    return kept * kept * Noise.smooth(x * perX + seed * 17.31, y * perY + seed * 5.77, z * perZ);
  }

  /** Layers of noise, each about twice as fine as the last and a little fainter. */
  public double mottle(double perMetre, int layers, int seed) {
    double sum = 0;
    double strength = 0.6;
    double cells = perMetre;
    for (int layer = 0; layer < layers; layer++) {
      sum += strength * noise(cells, cells, cells, seed + layer);
      strength *= 0.8;
      cells *= 2.13;
    }
    return sum;
  }
}
