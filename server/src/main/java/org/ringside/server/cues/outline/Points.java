package org.ringside.server.cues.outline;

import java.util.Arrays;

/** Pixels packed into ints, and paths as arrays of them. */
public final class Points {
  /** The eight steps, clockwise from the one to the right. */
  static final int[] STEP_X = {1, 1, 0, -1, -1, -1, 0, 1};

  static final int[] STEP_Y = {0, 1, 1, 1, 0, -1, -1, -1};

  private Points() {}

  public static int at(int x, int y) {
    return y << 16 | x;
  }

  public static int x(int point) {
    return point & 0xFFFF;
  }

  public static int y(int point) {
    return point >>> 16;
  }

  public static int squaredDistance(int a, int b) {
    int across = x(a) - x(b);
    int down = y(a) - y(b);
    return across * across + down * down;
  }

  /** Which of the eight steps leads from a pixel to its neighbour. */
  static int step(int from, int to) {
    return stepBy(x(to) - x(from), y(to) - y(from));
  }

  static int stepBy(int across, int down) {
    return down > 0 ? 2 - across : down < 0 ? 6 + across : across > 0 ? 0 : 4;
  }

  /** The digital straight line, with both its ends. */
  public static int[] line(int from, int to) {
    int across = x(to) - x(from);
    int down = y(to) - y(from);
    int steps = Math.max(Math.abs(across), Math.abs(down));
    int[] path = new int[steps + 1];
    path[0] = from;
    for (int i = 1; i <= steps; i++) {
      path[i] =
          at(
              x(from) + Math.floorDiv(2 * i * across + steps, 2 * steps),
              y(from) + Math.floorDiv(2 * i * down + steps, 2 * steps));
    }
    return path;
  }

  static int[] reversed(int[] path) {
    int[] back = new int[path.length];
    Arrays.setAll(back, i -> path[path.length - 1 - i]);
    return back;
  }

  /** One path from several, each of which starts where the one before ends. */
  static int[] joined(Iterable<int[]> legs) {
    int length = 1;
    for (int[] leg : legs) {
      length += leg.length - 1;
    }
    int[] path = new int[length];
    int end = 0;
    for (int[] leg : legs) {
      System.arraycopy(leg, 0, path, end, leg.length);
      end += leg.length - 1;
    }
    return path;
  }
}
