package org.ringside.server.rectify;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * What the row kernels share. Each has a scalar twin, which does the same sums in the same order.
 */
final class Lanes {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

  /**
   * Adding this leaves a small number, rounded, in the low bits of the float. JDK 17 has no fast
   * vector conversion from float to int.
   */
  private static final float ROUNDER = 3 << 22;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  private Lanes() {}

  /** The nearest whole number from 0 to {@code max}. Even NaN gives one of them. */
  static IntVector round(FloatVector value, int max) {
    IntVector bits = value.add(ROUNDER).reinterpretAsInts();
    return bits.max(ROUNDER_BITS).min(ROUNDER_BITS + max).sub(ROUNDER_BITS);
  }

  static int round(float value, int max) {
    int bits = Float.floatToRawIntBits(value + ROUNDER);
    return Math.min(Math.max(bits, ROUNDER_BITS), ROUNDER_BITS + max) - ROUNDER_BITS;
  }

  static FloatVector toFloats(IntVector small) {
    return small.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
  }

  /** 0, 1, 2 and so on. */
  static float[] columns(int width) {
    float[] columns = new float[width];
    for (int x = 0; x < width; x++) {
      columns[x] = x;
    }
    return columns;
  }
}
