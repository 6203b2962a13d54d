package org.ringside.server.cues.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Takes the zigzags out of a path by simulated annealing. Every fifth pixel is a key point, which
 * moves so as to lower the scissors' cost plus a charge for bending. The path's ends stay. The seed
 * is fixed and the arithmetic exact, so every machine gets the same path.
 */
final class Annealing {
  private static final int KEY_STEP = 5;
  private static final int NEIGHBOURHOOD_RADIUS = KEY_STEP / 2;
  private static final double FIRST_TEMPERATURE = 100;
  private static final double LAST_TEMPERATURE = 1;
  private static final double COOLING = 0.8;
  private static final int KEYS_PER_TRIAL = 3;

  /** What turning right round costs, in the unit of {@link EdgeCosts}. */
  private static final double BEND_COST = 6000;

  private static final long SEED = 2012;

  private final EdgeCosts costs;
  private final int[] keys;

  /** The cost of each key point that took its cheapest place since any near it moved, else 0. */
  private final double[] restingCosts;

  private final Random random = new Random(SEED);

  private Annealing(EdgeCosts costs, int[] path) {
    this.costs = costs;
    keys = new int[(path.length - 1) / KEY_STEP + 1];
    restingCosts = new double[keys.length];
    Arrays.setAll(keys, key -> path[key * (path.length - 1) / (keys.length - 1)]);
  }

  static boolean canSmooth(int[] path) {
    return path.length > 2 * KEY_STEP;
  }

  static int[] smoothed(int[] path, EdgeCosts costs) {
    return canSmooth(path) ? new Annealing(costs, path).run() : path;
  }

  private int[] run() {
    for (double heat = FIRST_TEMPERATURE; heat > LAST_TEMPERATURE; heat *= COOLING) {
      for (int trial = 0; trial <= keys.length / KEYS_PER_TRIAL; trial++) {
        move(1 + random.nextInt(keys.length - 2), heat);
      }
    }
    List<int[]> legs = new ArrayList<>();
    for (int key = 1; key < keys.length; key++) {
      legs.add(Points.line(keys[key - 1], keys[key]));
    }
    return Points.joined(legs);
  }

  /** To the cheapest place nearby; from that, now and then, to a dearer one. */
  private void move(int key, double heat) {
    int side = 2 * NEIGHBOURHOOD_RADIUS + 1;
    int home = keys[key];
    boolean rests = restingCosts[key] > 0;
    double homeCost = rests ? restingCosts[key] : costWith(key, home, Double.MAX_VALUE);
    int best = home;
    double bestCost = homeCost;
    for (int place = 0; place < side * side && !rests; place++) {
      int point = beside(home, place % side, place / side);
      double cost = costWith(key, point, bestCost);
      if (cost < bestCost) {
        best = point;
        bestCost = cost;
      }
    }
    int cheapest = best;
    if (best == home) {
      int chance = beside(home, random.nextInt(side), random.nextInt(side));
      if (StrictMath.exp((homeCost - costWith(key, chance, Double.MAX_VALUE)) / heat)
          > random.nextDouble()) {
        best = chance;
      }
    }
    if (best != home) {
      keys[key] = best;
      Arrays.fill(restingCosts, Math.max(0, key - 2), Math.min(keys.length, key + 3), 0);
    }
    restingCosts[key] = best == cheapest ? bestCost : 0;
  }

  private int beside(int point, int column, int row) {
    int x = Points.x(point) + column - NEIGHBOURHOOD_RADIUS;
    int y = Points.y(point) + row - NEIGHBOURHOOD_RADIUS;
    return Points.at(
        Math.min(Math.max(x, 0), costs.size().width() - 1),
        Math.min(Math.max(y, 0), costs.size().height() - 1));
  }

  /** The part of the whole cost that depends on one key point. It stops adding at a limit. */
  private double costWith(int key, int point, double limit) {
    int before = keys[key - 1];
    int after = keys[key + 1];
    double bends = bend(before, point, after);
    bends += key > 1 ? bend(keys[key - 2], before, point) : 0;
    bends += key + 2 < keys.length ? bend(point, after, keys[key + 2]) : 0;
    double cost = BEND_COST * bends;
    cost += cost < limit ? costs.ofLine(before, point) : 0;
    return cost + (cost < limit ? costs.ofLine(point, after) : 0);
  }

  /** From 0 for straight on to 1 for turning back, or for points that coincide. */
  private static double bend(int a, int b, int c) {
    double lengths =
        Math.sqrt((double) Points.squaredDistance(a, b) * Points.squaredDistance(b, c));
    int dot =
        (Points.x(b) - Points.x(a)) * (Points.x(c) - Points.x(b))
            + (Points.y(b) - Points.y(a)) * (Points.y(c) - Points.y(b));
    return lengths == 0 ? 1 : (1 - dot / lengths) / 2;
  }
}
