package org.ringside.server.clip;

import java.util.List;
import org.ringside.model.geometry.Camera;

/**
 * The camera's way through the keys: a monotone cubic through each of their coordinates. So it
 * starts and stops gently, keeps its speed through a key that lies on its way, and never
 * overshoots.
 */
final class Flight {
  private final Arena arena;
  private final List<Key> keys;
  private final double[][] coordinates;

  Flight(Arena arena, List<Key> keys) {
    this.arena = arena;
    this.keys = keys;
    coordinates = new double[keys.size()][];
    for (int key = 0; key < keys.size(); key++) {
      coordinates[key] = arena.coordinatesOf(keys.get(key).camera());
      if (key > 0) {
        arena.unwind(coordinates[key], coordinates[key - 1]);
      }
    }
  }

  /** A share of the time from one key to the next. */
  Camera cameraAt(int leg, double share) {
    double rest = 1 - share;
    double[] mixed = new double[coordinates[leg].length];
    for (int axis = 0; axis < mixed.length; axis++) {
      double bend = rest * speed(leg, axis) - share * speed(leg + 1, axis);
      mixed[axis] =
          coordinates[leg][axis]
              + share * share * (3 - 2 * share) * change(leg, axis)
              + share * rest * seconds(leg) * bend;
    }
    return arena.cameraOf(mixed, keys.get(leg).camera().size());
  }

  /** Fritsch and Butland's: a weighted harmonic mean of the speeds on either side of a key. */
  private double speed(int key, int axis) {
    if (key == 0 || key == keys.size() - 1) {
      return 0;
    }
    double before = seconds(key - 1);
    double after = seconds(key);
    if (before == 0 || after == 0 || change(key - 1, axis) * change(key, axis) <= 0) {
      return 0;
    }
    return 3
        * (before + after)
        / ((before + 2 * after) * before / change(key - 1, axis)
            + (2 * before + after) * after / change(key, axis));
  }

  private double change(int leg, int axis) {
    return coordinates[leg + 1][axis] - coordinates[leg][axis];
  }

  private double seconds(int leg) {
    return keys.get(leg + 1).clipSeconds() - keys.get(leg).clipSeconds();
  }
}
