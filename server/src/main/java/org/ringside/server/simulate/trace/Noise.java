package org.ringside.server.simulate.trace;

/** Randomness that is a pure function of place, so that it sticks to surfaces and never repeats. */
public final class Noise {
  private static final int X = 0x2F0B4C47;
  private static final int Y = 0x68E31DA5;
  private static final int Z = 0x1B56C4E9;

  private Noise() {}

  /** A number from −1 to 1 for a cell of a grid. */
  public static double cell(int x, int y, int z) {
    return scrambled(x * X + y * Y + z * Z);
  }

  /** The cells' numbers, blended smoothly. */
  public static double smooth(double x, double y, double z) {
    double floorX = Math.floor(x);
    double floorY = Math.floor(y);
    double floorZ = Math.floor(z);
    int key = ((int) floorX) * X + ((int) floorY) * Y + ((int) floorZ) * Z;
    double alongX = eased(x - floorX);
    double alongY = eased(y - floorY);
    double front = layer(key, alongX, alongY);
    return front + (layer(key + Z, alongX, alongY) - front) * eased(z - floorZ);
  }

  /** Rises smoothly from 0 at 0 to 1 at 1, and is flat beyond. */
  public static double ease(double t) {
    return t <= 0 ? 0 : t >= 1 ? 1 : eased(t);
  }

  private static double eased(double t) {
    return t * t * (3 - 2 * t);
  }

  private static double layer(int key, double alongX, double alongY) {
    double low = row(key, alongX);
    return low + (row(key + Y, alongX) - low) * alongY;
  }

  private static double row(int key, double along) {
    double left = scrambled(key);
    return left + (scrambled(key + X) - left) * along;
  }

  private static double scrambled(int key) {
    int bits = (key ^ key >>> 15) * 0x2C1B3C6D;
    return (bits ^ bits >>> 13) * 0x297A2D39 * 0x1p-31;
  }
}
