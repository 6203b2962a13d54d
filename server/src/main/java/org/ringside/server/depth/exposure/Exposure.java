package org.ringside.server.depth.exposure;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * A change of exposure and white balance. With y counted from black and u and v from grey, it makes
 * them gain × y + offset, gain × u + blueTint × y and gain × v + redTint × y.
 */
public record Exposure(double gain, double offset, double blueTint, double redTint) {
  public static final Exposure UNCHANGED = new Exposure(1, 0, 0, 0);
  static final int BLACK = 16;
  static final int GREY = 128;

  /** A shadow and a highlight, above black. */
  private static final int[] PROBES = {40, 150};

  /** This change, and then another. */
  Exposure then(Exposure next) {
    return new Exposure(
        next.gain * gain,
        next.gain * offset + next.offset,
        next.gain * blueTint + next.blueTint * gain,
        next.gain * redTint + next.redTint * gain);
  }

  Exposure inverse() {
    return new Exposure(
        1 / gain, -offset / gain, -blueTint / (gain * gain), -redTint / (gain * gain));
  }

  Exposure towards(Exposure goal, double share) {
    return new Exposure(
        gain + share * (goal.gain - gain),
        offset + share * (goal.offset - offset),
        blueTint + share * (goal.blueTint - blueTint),
        redTint + share * (goal.redTint - redTint));
  }

  /** By how many levels the two changes differ at most, on ordinary greys. */
  public double levelsFrom(Exposure other) {
    double tint = Math.max(Math.abs(blueTint - other.blueTint), Math.abs(redTint - other.redTint));
    double levels = 0;
    for (int y : PROBES) {
      double luma = Math.abs((gain - other.gain) * y + offset - other.offset);
      levels = Math.max(levels, Math.max(luma, 2 * tint * y));
    }
    return levels;
  }

  public void applyTo(Picture picture) {
    if (equals(UNCHANGED)) {
      return;
    }
    tint(picture, 1, blueTint);
    tint(picture, 2, redTint);
    byte[] table = new byte[256];
    for (int y = 0; y < table.length; y++) {
      long changed = Math.round(BLACK + gain * (y - BLACK) + offset);
      table[y] = (byte) Math.max(Math.min(y, BLACK), Math.min(Math.max(y, 235), changed));
    }
    byte[] luma = picture.luma();
    for (int i = 0; i < luma.length; i++) {
      luma[i] = table[luma[i] & 255];
    }
  }

  private void tint(Picture picture, int plane, double tint) {
    int fixedGain = (int) Math.round(gain * 4096);
    int fixedTint = (int) Math.round(tint * 4096);
    byte[] chroma = picture.plane(plane);
    byte[] luma = picture.luma();
    Size size = picture.planeSize(plane);
    for (int row = 0; row < size.height(); row++) {
      int lumaAt = 2 * row * picture.size().width();
      for (int at = row * size.width(); at < (row + 1) * size.width(); at++, lumaAt += 2) {
        int sum =
            fixedGain * ((chroma[at] & 255) - GREY) + fixedTint * ((luma[lumaAt] & 255) - BLACK);
        chroma[at] = (byte) Math.max(16, Math.min(240, GREY + ((sum + 2048) >> 12)));
      }
    }
  }
}
