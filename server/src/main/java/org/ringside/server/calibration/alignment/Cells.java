package org.ringside.server.calibration.alignment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Vec3;

/** Numbers kept by cube of space: a hash table, since a scan fills so little of its box. */
final class Cells {
  static final int EMPTY = -1;
  private static final int BITS = 21;
  private static final long MASK = (1L << BITS) - 1;

  private final double perSide;
  private long[] keys = new long[1024];
  private int[] values = new int[keys.length];
  private int count;

  Cells(double side) {
    perSide = 1 / side;
    Arrays.fill(values, EMPTY);
  }

  /** Of the cube that holds a point. */
  long key(Vec3 point) {
    return key(point, 0, 0, 0);
  }

  /** Of the cube so many steps from that. */
  long key(Vec3 point, int dx, int dy, int dz) {
    return ((index(point.x()) + dx) & MASK) << (2 * BITS)
        | ((index(point.y()) + dy) & MASK) << BITS
        | ((index(point.z()) + dz) & MASK);
  }

  Vec3 centre(Vec3 point, int dx, int dy, int dz) {
    return new Vec3(
            index(point.x()) + dx + 0.5, index(point.y()) + dy + 0.5, index(point.z()) + dz + 0.5)
        .times(1 / perSide);
  }

  int get(long key) {
    return values[slot(key)];
  }

  void put(long key, int value) {
    int slot = slot(key);
    count += values[slot] == EMPTY ? 1 : 0;
    keys[slot] = key;
    values[slot] = value;
    if (2 * count > keys.length) {
      grow();
    }
  }

  IntStream values() {
    return Arrays.stream(values).filter(value -> value != EMPTY);
  }

  private long index(double coordinate) {
    return (long) Math.floor(coordinate * perSide);
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.numberOfLeadingZeros(keys.length) + 1));
    while (values[slot] != EMPTY && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new int[keys.length];
    Arrays.fill(values, EMPTY);
    count = 0;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != EMPTY) {
        put(oldKeys[i], oldValues[i]);
      }
    }
  }
}
