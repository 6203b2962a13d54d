package org.ringside.server.depth.tracking;

/**
 * Choices without branches, for those that go either way from pixel to pixel: a wrong guess of the
 * processor costs more than all else that is done for a pixel. A mask is all ones or 0.
 */
final class Masks {
  private Masks() {}

  static int below(float value, float limit) {
    return Float.floatToRawIntBits(value - limit) >> 31;
  }

  static int unequal(float a, float b) {
    int change = Float.floatToRawIntBits(a) ^ Float.floatToRawIntBits(b);
    return (change | -change) >> 31;
  }

  static float choose(int mask, float ifSet, float otherwise) {
    int bits = Float.floatToRawIntBits(otherwise);
    return Float.intBitsToFloat(bits ^ ((bits ^ Float.floatToRawIntBits(ifSet)) & mask));
  }
}
