package org.ringside.server.simulate.scene;

import java.util.List;
import org.ringside.server.simulate.trace.Colour;
import org.ringside.server.simulate.trace.Noise;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Spot;

/** The stage's painted backcloth: a moon and stars over mountains, a lit town and a lake. */
final class NightCloth implements Paint {
  /** The height of the cloth's origin above the floor. */
  static final double MIDDLE = 3;

  private static final double SHORE = 1.12;
  private static final double MOON_X = 0.95;
  private static final double MOON_HEIGHT = 2.28;
  private static final Colour DUSK = Colour.of(0xf89868);
  private static final Colour VIOLET = Colour.of(0x70489c);
  private static final Colour NIGHT = Colour.of(0x182868);
  private static final Colour CLOUD = Colour.of(0xb888b8);
  private static final Colour MOON = Colour.of(0xfff4d0);
  private static final Colour WATER = Colour.of(0x1c3470);
  private static final Colour WINDOW = Colour.of(0xffd070);
  private static final List<Colour> RIDGES =
      List.of(Colour.of(0x6c5098), Colour.of(0x403878), Colour.of(0x202850));

  @Override
  public Colour at(Spot spot) {
    double height = spot.y() + MIDDLE;
    double ashore = Spot.past(height - SHORE, spot.blurY());
    Colour colour = ashore > 0 ? land(spot, height) : WATER;
    if (ashore < 1) {
      colour = lake(spot, height).mix(colour, ashore);
    }
    return colour.times(1 + 0.09 * spot.noise(7, 26, 0, 40) + 0.16 * spot.noise(27, 38, 0, 41));
  }

  private static Colour land(Spot spot, double height) {
    Colour colour = sky(spot, height);
    double onRidge = 0;
    for (int ridge = 0; ridge < RIDGES.size() && height < 2.2; ridge++) {
      double crest = 1.68 - 0.19 * ridge;
      for (int layer = 0; layer < 4; layer++) {
        double perMetre = 0.9 * Math.pow(2.4, layer);
        crest += (0.2 - 0.045 * ridge) / perMetre * spot.noise(perMetre, 0, 0, 7 * ridge + layer);
      }
      onRidge = Spot.past(crest - height, spot.blur());
      if (onRidge > 0) {
        colour = colour.mix(RIDGES.get(ridge).times(1 + 0.5 * spot.mottle(6, 3, ridge)), onRidge);
      }
    }
    return colour.mix(WINDOW, onRidge * sparks(spot, 0.075, 0.016, 1));
  }

  private static Colour sky(Spot spot, double height) {
    double fromMoon = Math.hypot(spot.x() - MOON_X, height - MOON_HEIGHT);
    double cloud =
        spot.noise(0.9, 4, 0, 20) + 0.5 * spot.noise(3, 11, 0, 21) + 0.3 * spot.noise(9, 22, 0, 22);
    return DUSK.mix(VIOLET, Noise.ease((height - 1.4) / 0.75))
        .mix(NIGHT, Noise.ease((height - 1.85) / 0.8))
        .mix(MOON, sparks(spot, 0.13, 0.014, 2) * Noise.ease((height - 1.8) / 0.5))
        .mix(CLOUD, 0.45 * Noise.ease(cloud - 0.05))
        .mix(MOON, 0.3 * Math.exp(-5 * Math.max(0, fromMoon - 0.28)))
        .mix(
            MOON.times(1.15 + 0.3 * spot.mottle(8, 3, 30)),
            Spot.past(0.28 - fromMoon, spot.blur()));
  }

  private static Colour lake(Spot spot, double height) {
    double ripple = spot.noise(4, 30, 0, 50) + 0.6 * spot.noise(11, 42, 0, 51);
    double moonPath = Noise.ease(1 - Math.abs(spot.x() - MOON_X) / (1.3 - 0.7 * height));
    return WATER
        .mix(DUSK, 0.35 * Noise.ease((height - 0.3 + 0.5 * ripple) / 1.4))
        .mix(MOON, 0.7 * moonPath * Noise.ease(0.2 + ripple));
  }

  /** Points of light: at most one, somewhere, in each square of a grid. */
  private static double sparks(Spot spot, double spacing, double largestRadius, int seed) {
    int column = (int) Math.floor(spot.x() / spacing);
    int row = (int) Math.floor(spot.y() / spacing);
    double radius = largestRadius * Noise.cell(column, row, seed);
    double play = spacing / 2 - 2 * largestRadius;
    return radius <= 0
        ? 0
        : spot.disc(
            (column + 0.5) * spacing + play * Noise.cell(column, row, seed + 10),
            (row + 0.5) * spacing + play * Noise.cell(column, row, seed + 20),
            radius);
  }
}
