package org.ringside.server.common;

import static org.ringside.server.common.Lanes.FLOATS;
import static org.ringside.server.common.Lanes.INTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Rows of 8-bit samples, to and from the 32-bit lanes that kernels work in. */
public final class ByteRows {
  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(FLOATS.length() == 8 ? 64 : 128));

  /** Other kernels store bytes in other shapes, so the JIT's profile cannot tell it this one. */
  private static final Class<? extends ByteVector> EXACT_BYTES = ByteVector.zero(BYTES).getClass();

  /** No vector is as short as the four bytes of four lanes, so these are shuffled within 16. */
  private static final boolean SHUFFLES = FLOATS.length() == 4;

  private static final VectorShuffle<Byte> SPREAD = VectorShuffle.fromOp(BYTES, lane -> lane / 4);
  private static final VectorShuffle<Byte> GATHER =
      VectorShuffle.fromOp(BYTES, lane -> 4 * lane % BYTES.length());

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
    int spareBytes = BYTES.length() - FLOATS.length();
    return spareBytes < 0 ? 0 : Lanes.bound(count - spareBytes);
  }

  private static void widenByVectors(byte[] samples, int from, float[] out, int to, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      ByteVector bytes = ByteVector.fromArray(BYTES, samples, from + x);
      IntVector lanes =
          SHUFFLES
              ? bytes.rearrange(SPREAD).reinterpretAsInts()
              : (IntVector) bytes.convertShape(VectorOperators.B2I, INTS, 0);
      Lanes.toFloats(lanes.and(255)).intoArray(out, to + x);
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
      ByteVector bytes =
          SHUFFLES
              ? levels.reinterpretAsBytes().rearrange(GATHER)
              : (ByteVector) levels.convertShape(VectorOperators.I2B, BYTES, 0);
      EXACT_BYTES.cast(bytes).intoArray(out, to + x);
    }
  }

  static void narrowScalar(
      float[] values, int low, int high, byte[] out, int to, int fromX, int count) {
    for (int x = fromX; x < count; x++) {
      out[to + x] = (byte) Math.max(Lanes.round(values[x], high), low);
    }
  }
}
