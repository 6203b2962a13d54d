package org.ringside.server.common;

import static org.ringside.server.common.Lanes.FLOATS;
import static org.ringside.server.common.Lanes.INTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Rows of 8-bit samples, to and from the 32-bit lanes that kernels work in. */
public final class ByteRows {
  /** No vector is as short as the four bytes that 128 bits would need. */
  private static final boolean CONVERTS = FLOATS.length() >= 8;

  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(FLOATS.length() > 8 ? 128 : 64));

  private ByteRows() {}

  public static void widen(byte[] samples, int from, float[] out, int to, int count) {
    int bound = bound(count);
    widenByVectors(samples, from, out, to, bound);
    widenScalar(samples, from + bound, out, to + bound, count - bound);
  }

  /** Rounds each value to the nearest sample from {@code low} to {@code high}. */
  public static void narrow(float[] values, int low, int high, byte[] out, int to, int count) {
    int bound = bound(count);
    narrowByVectors(values, low, high, out, to, bound);
    narrowScalar(values, low, high, out, to, bound, count);
  }

  private static int bound(int count) {
    return CONVERTS && BYTES.length() == FLOATS.length() ? Lanes.bound(count) : 0;
  }

  private static void widenByVectors(byte[] samples, int from, float[] out, int to, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      IntVector signed =
          (IntVector)
              ByteVector.fromArray(BYTES, samples, from + x)
                  .convertShape(VectorOperators.B2I, INTS, 0);
      Lanes.toFloats(signed.and(255)).intoArray(out, to + x);
    }
  }

  static void widenScalar(byte[] samples, int from, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = samples[from + x] & 255;
    }
  }

  private static void narrowByVectors(
      float[] values, int low, int high, byte[] out, int to, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      IntVector levels = Lanes.round(FloatVector.fromArray(FLOATS, values, x), high).max(low);
      ((ByteVector) levels.convertShape(VectorOperators.I2B, BYTES, 0)).intoArray(out, to + x);
    }
  }

  static void narrowScalar(
      float[] values, int low, int high, byte[] out, int to, int fromX, int count) {
    for (int x = fromX; x < count; x++) {
      out[to + x] = (byte) Math.max(Lanes.round(values[x], high), low);
    }
  }
}
