package org.ringside.server.simulate.scene;

import org.ringside.server.simulate.trace.Colour;
import org.ringside.server.simulate.trace.Noise;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Spot;

/** Wood, stone, velvet and the like. */
final class Finishes {
  private static final double PLANK_WIDTH = 0.17;
  private static final double PLANK_LENGTH = 1.9;

  private Finishes() {}

  /** Planks that run along y, each with its own tone, grain and joints. */
  static Paint boards(int paleHex, int darkHex) {
    Colour pale = Colour.of(paleHex);
    Colour dark = Colour.of(darkHex);
    return spot -> {
      double planks = spot.x() / PLANK_WIDTH;
      int seam = (int) Math.rint(planks);
      double beyond = Spot.past((planks - seam) * PLANK_WIDTH, spot.blurX());
      double tone = plankTone(spot, seam) * beyond;
      tone += beyond < 1 ? plankTone(spot, seam - 1) * (1 - beyond) : 0;
      double gap = Spot.stripes(spot.x(), PLANK_WIDTH, 0.006, spot.blurX());
      return dark.mix(pale, tone).times((1 - 0.85 * gap) * (1 + 0.22 * spot.mottle(5, 4, 9)));
    };
  }

  private static double plankTone(Spot spot, int plank) {
    double along = spot.y() + PLANK_LENGTH * Noise.cell(plank, 0, 5);
    int joint = (int) Math.rint(along / PLANK_LENGTH);
    double fromJoint = along - joint * PLANK_LENGTH;
    double before = Noise.cell(plank, joint - 1, 6);
    double board =
        before + (Noise.cell(plank, joint, 6) - before) * Spot.past(fromJoint, spot.blurY());
    double grain = 0.2 * spot.noise(24, 2.2, 0, plank) + 0.26 * spot.noise(62, 5, 0, plank + 3);
    return 0.55 + 0.24 * board + grain - 1.2 * Spot.line(fromJoint, 0.008, spot.blurY());
  }

  /** Two colours clouded together at every scale from {@code perMetre} cells a metre down. */
  static Paint clouded(int firstHex, int secondHex, double perMetre, int seed) {
    Colour first = Colour.of(firstHex);
    Colour second = Colour.of(secondHex);
    return spot -> first.mix(second, Noise.ease(0.5 + 0.6 * spot.mottle(perMetre, 4, seed)));
  }

  /** Hills under an evening sky, in a different light for each seed. */
  static Paint painting(int seed) {
    int[] skies = {0xf0b060, 0x88b8e0, 0xe88878};
    int[] hills = {0x587890, 0x789848, 0xc8a040, 0x385838, 0x985030};
    Paint sky = clouded(skies[seed % skies.length], 0xf8ecd0, 4, seed);
    return spot -> {
      Colour colour = sky.at(spot);
      for (int ridge = 0; ridge < 3; ridge++) {
        double crest = 0.12 - 0.17 * ridge + 0.13 * spot.noise(2.5, 0, 0, 3 * seed + ridge);
        Colour hill = Colour.of(hills[(seed + ridge) % hills.length]);
        colour = colour.mix(hill, Spot.past(crest - spot.y(), spot.blurY()));
      }
      return colour.times(1 + 0.3 * spot.noise(14, 24, 0, seed));
    };
  }

  static Paint marble(int seed) {
    Colour stone = Colour.of(0xd8ccbc);
    Colour vein = Colour.of(0x70645e);
    return spot -> {
      double level = spot.mottle(4, 3, seed);
      return stone
          .mix(vein, 0.8 * Spot.line(level, 0.12, 0.02 + 9 * spot.blur()))
          .times(0.9 + 0.25 * spot.mottle(18, 2, seed + 5));
    };
  }

  /** Crushed red velvet with a gold hem below {@code hemY}. */
  static Paint velvet(double hemY, int seed) {
    Colour red = Colour.of(0xa8142a);
    Colour figure = Colour.of(0xcc3c38);
    Colour gold = Colour.of(0xe0aa48);
    return spot -> {
      double damask = Spot.past(spot.noise(17, 12, 17, seed) - 0.25, 0.05 + 20 * spot.blur());
      double pile = 1 + 0.25 * spot.noise(30, 4, 30, seed) + 0.25 * spot.noise(50, 40, 50, seed);
      return red.mix(figure, 0.7 * damask)
          .mix(gold, Spot.past(hemY - spot.y(), spot.blurY()))
          .times(pile);
    };
  }
}
