package org.ringside.server.simulate.scene;

import java.util.Arrays;
import org.ringside.server.simulate.trace.Colour;
import org.ringside.server.simulate.trace.Noise;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Spot;

/** Patterned cloth. A wavering dye and a coarse weave keep any pattern from repeating exactly. */
final class Fabrics {
  private Fabrics() {}

  static Paint cloth(int hex) {
    Colour colour = Colour.of(hex);
    return spot -> colour.times(weave(spot));
  }

  /** Flowing patches of a second colour, outlined in a third. */
  static Paint brocade(int groundHex, int patchHex, int threadHex, double perMetre) {
    Colour ground = Colour.of(groundHex);
    Colour patch = Colour.of(patchHex);
    Colour thread = Colour.of(threadHex);
    return spot -> {
      double level = spot.noise(perMetre, perMetre, perMetre, patchHex & 63) - 0.15;
      double blur = perMetre * (spot.blurX() + spot.blurY() + spot.blurZ()) / 2;
      return ground
          .mix(patch, Spot.past(level, blur))
          .mix(thread, Spot.line(level, 0.14, blur))
          .times(weave(spot));
    };
  }

  /** Rings round the y axis, of wandering width. */
  static Paint hoops(int groundHex, int hoopHex, double period) {
    Colour ground = Colour.of(groundHex);
    Colour hoop = Colour.of(hoopHex);
    return spot -> {
      double y = spot.y() + 0.25 * period * spot.noise(7, 9, 7, 3);
      return ground
          .mix(hoop, Spot.stripes(y, period, period * 0.45, spot.blurY()))
          .times(weave(spot));
    };
  }

  /** Harlequin's lozenges, each in a colour picked at random, with dark seams. */
  static Paint lozenges(int seed, int... hexes) {
    Colour[] colours = Arrays.stream(hexes).mapToObj(Colour::of).toArray(Colour[]::new);
    Colour seam = Colour.of(0x241a28);
    return spot -> {
      double round = (spot.x() + 0.4 * spot.z()) * 13;
      double up = spot.y() * 7.5;
      double blur = (spot.blurX() + 0.4 * spot.blurZ()) * 11 + spot.blurY() * 5;
      double pick = Noise.cell((int) Math.floor(up + round), (int) Math.floor(up - round), seed);
      double inside =
          (1 - Spot.stripes(up + round, 1, 0.14, blur))
              * (1 - Spot.stripes(up - round, 1, 0.14, blur));
      Colour colour = colours[(int) ((pick + 1) / 2 * colours.length)];
      // A seam hides the step between two colours only while it is wider than the blur.
      double hidden = 1 - 0.6 * Math.max(onSeam(up + round, blur), onSeam(up - round, blur));
      return seam.mix(colour, inside * hidden).times(weave(spot));
    };
  }

  private static double onSeam(double position, double blur) {
    return 1 - Noise.ease(Math.abs(position - Math.rint(position)) / (1.5 * blur));
  }

  /** Pleats that run along the y axis of a skirt or a ruff. */
  static Paint pleated(Paint paint) {
    return spot -> {
      double perRadius = 7 / Math.sqrt(spot.x() * spot.x() + spot.z() * spot.z() + 1e-4);
      double fold = Noise.smooth(spot.x() * perRadius, spot.y() * 2, spot.z() * perRadius);
      double kept = 1 - Noise.ease(perRadius * (spot.blurX() + spot.blurZ()) * 1.5);
      return paint.at(spot).times(0.85 + 0.45 * fold * kept);
    };
  }

  /** A tailcoat open over a shirt with a bow tie and gold frogging, for a torso. */
  static Paint tailcoat(Paint coat) {
    Colour shirt = Colour.of(0xf2ecdf);
    Colour gold = Colour.of(0xf0c050);
    Colour tie = Colour.of(0x201820);
    return spot -> {
      Colour colour = coat.at(spot);
      double front = Spot.past(spot.z(), spot.blurZ());
      double side = Math.abs(spot.x());
      double opening = (spot.y() - 0.17) * 0.3 - side;
      double frogging =
          Spot.stripes(spot.y(), 0.055, 0.016, spot.blurY())
              * Spot.past(0.06 + 0.15 * spot.y() - side, spot.blurX());
      double bow =
          Spot.line(spot.y() - 0.385, 0.012 + 0.7 * side, spot.blurY())
              * Spot.past(0.045 - side, spot.blurX());
      Colour dressed =
          colour.mix(gold, frogging).mix(shirt, Spot.past(opening, spot.blurX())).mix(tie, bow);
      return colour.mix(dressed, front);
    };
  }

  /** Eyes, brows, cheeks and a smile, for a head that looks along z. */
  static Paint face(int skinHex) {
    Colour skin = Colour.of(skinHex);
    Colour blush = skin.times(new Colour(1, 0.55, 0.55));
    Colour white = Colour.of(0xe8e0d8);
    Colour dark = Colour.of(0x20140f);
    Colour lips = Colour.of(0x901828);
    return spot -> {
      if (spot.z() < 0) {
        return skin;
      }
      double x = Math.abs(spot.x());
      double y = spot.y();
      Spot half = new Spot(x, y, spot.z(), spot.blurX(), spot.blurY(), spot.blurZ());
      double browY = 0.043 - 14 * (x - 0.042) * (x - 0.042);
      double brow =
          Spot.line(y - browY, 0.006, spot.blurY()) * Spot.line(x - 0.04, 0.04, spot.blurX());
      double smile =
          Spot.line(y + 0.062 - 14 * x * x, 0.012, spot.blurY())
              * Spot.past(0.03 - x, spot.blurX());
      return skin.mix(blush, Noise.ease(1 - Math.hypot(x - 0.056, y + 0.03) / 0.032))
          .mix(white, half.disc(0.04, 0.011, 0.0145))
          .mix(dark, Math.max(half.disc(0.039, 0.014, 0.0135), brow))
          .mix(lips, smile);
    };
  }

  private static double weave(Spot spot) {
    return 0.92 + 0.22 * spot.noise(48, 34, 48, 1);
  }
}
