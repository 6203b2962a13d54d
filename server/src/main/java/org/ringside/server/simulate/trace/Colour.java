package org.ringside.server.simulate.trace;

/** An amount of light, or the share of it that a surface gives back; linear, with 1 as white. */
public record Colour(double red, double green, double blue) {
  static final Colour BLACK = new Colour(0, 0, 0);

  /** From 0xRRGGBB as a screen shows it. The simulated cameras have a gamma of 2. */
  public static Colour of(int hex) {
    Colour shown = new Colour(hex >> 16 & 255, hex >> 8 & 255, hex & 255).times(1 / 255.0);
    return shown.times(shown);
  }

  public Colour plus(Colour other) {
    return new Colour(red + other.red, green + other.green, blue + other.blue);
  }

  public Colour times(Colour other) {
    return new Colour(red * other.red, green * other.green, blue * other.blue);
  }

  public Colour times(double factor) {
    return new Colour(red * factor, green * factor, blue * factor);
  }

  public Colour mix(Colour other, double share) {
    return times(1 - share).plus(other.times(share));
  }
}
