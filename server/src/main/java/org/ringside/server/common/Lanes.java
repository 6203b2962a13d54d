package org.ringside.server.common;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * What row kernels share. A kernel is a method named {@code …ByVectors}, which the launcher has the
 * JIT compile at once. It takes whole vectors, and its scalar twin takes the rest of the row. The
 * JIT inlines no helper, not even these, once a kernel has grown past some thirty operations; its
 * vectors then go to the heap.
 */
public final class Lanes {
  public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  public static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

  /** Without vector units the JDK emulates two lanes, far more slowly than plain loops run. */
  public static final boolean EXIST = FLOATS.length() >= 4;

  /** Brings the even lanes into each half. */
  public static final VectorShuffle<Float> EVEN =
      VectorShuffle.fromOp(FLOATS, lane -> 2 * lane % FLOATS.length());

  /**
   * Adding this leaves a small number, rounded, in the low bits of the float. JDK 17 has no fast
   * vector conversion from float to int.
   */
  private static final float ROUNDER = 3 << 22;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  private Lanes() {}

  /** How many of a row's samples a kernel takes. */
  public static int bound(int count) {
    return EXIST ? Math.max(count, 0) & -FLOATS.length() : 0;
  }

  /** The nearest whole number from 0 to {@code max}. Even NaN gives one of them. */
  public static IntVector round(FloatVector value, int max) {
    IntVector bits = value.add(ROUNDER).reinterpretAsInts();
    return bits.max(ROUNDER_BITS).min(ROUNDER_BITS + max).sub(ROUNDER_BITS);
  }

  public static int round(float value, int max) {
    int bits = Float.floatToRawIntBits(value + ROUNDER);
    return Math.min(Math.max(bits, ROUNDER_BITS), ROUNDER_BITS + max) - ROUNDER_BITS;
  }

  public static FloatVector toFloats(IntVector small) {
    return small.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
  }

  /** Depths are not negative, so their bits compare as they do, and several times faster. */
  public static IntVector bitsAt(float[] depths, int index) {
    return FloatVector.fromArray(FLOATS, depths, index).reinterpretAsInts();
  }

  public static int bits(float depth) {
    return Float.floatToRawIntBits(depth);
  }

  /** 0, 1, 2 and so on. */
  public static float[] columns(int width) {
    float[] columns = new float[width];
    for (int x = 0; x < width; x++) {
      columns[x] = x;
    }
    return columns;
  }
}
