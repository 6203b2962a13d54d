package org.ringside.server.cues;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * Adaptive binary arithmetic coding. Writing and reading are the same calls: each takes the value
 * to write and returns the value coded, so one piece of code states a syntax for both.
 */
final class RangeCoder {
  private static final int MOST_COUNT = 255;
  private static final int MOST_NUMBER_BITS = 17;

  /** What has been learnt about one kind of number: counts of zeros and ones, in pairs. */
  static final class Model {
    private final int[] counts = new int[4 * (MOST_NUMBER_BITS + 1)];
  }

  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final byte[] input;
  private final boolean reading;
  private int position;
  private long low;
  private long high = 0xFFFFFFFFL;
  private long code;

  private RangeCoder(byte[] input, int start, boolean reading) {
    this.input = input;
    this.reading = reading;
    position = start;
    for (int i = 0; i < 4 && reading; i++) {
      code = code << 8 | nextByte();
    }
  }

  static RangeCoder writing() {
    return new RangeCoder(new byte[0], 0, false);
  }

  static RangeCoder reading(byte[] input, int start) {
    return new RangeCoder(input, start, true);
  }

  /** One of so many equally likely values. */
  int uniform(int value, int count) {
    int from = 0;
    for (int to = count; to - from > 1; ) {
      int middle = (from + to) / 2;
      if (split(value >= middle, middle - from, to - from)) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return from;
  }

  boolean flag(boolean value, Model model) {
    return learnt(value, model, 0);
  }

  /** From 0 up: how many bits it has, in unary, and then those. The first of them is learnt too. */
  int number(int value, Model model) {
    int bits = 0;
    while (bits < MOST_NUMBER_BITS && learnt(value >> bits != 0, model, 2 * bits)) {
      bits++;
    }
    if (bits < 2) {
      return bits;
    }
    int rest = 1 << (bits - 2);
    int top = learnt((value & rest) != 0, model, 2 * bits + 1) ? 3 : 2;
    return top * rest + uniform(value & (rest - 1), rest);
  }

  int signed(int value, Model model) {
    int size = number(Math.abs(value), model);
    return size > 0 && uniform(value < 0 ? 1 : 0, 2) == 1 ? -size : size;
  }

  private boolean learnt(boolean value, Model model, int context) {
    int[] counts = model.counts;
    int zeros = counts[2 * context];
    int ones = counts[2 * context + 1];
    boolean bit = split(value, 2 * zeros + 1, 2 * (zeros + ones) + 2);
    if (++counts[2 * context + (bit ? 1 : 0)] == MOST_COUNT) {
      counts[2 * context] /= 2;
      counts[2 * context + 1] /= 2;
    }
    return bit;
  }

  /** One bit, which is false with a chance of {@code share} in {@code whole}. */
  private boolean split(boolean value, int share, int whole) {
    long middle = low + (high - low) * share / whole;
    boolean bit = reading ? code > middle : value;
    low = bit ? middle + 1 : low;
    high = bit ? high : middle;
    while (low >> 24 == high >> 24) {
      if (reading) {
        code = (code << 8 | nextByte()) & 0xFFFFFFFFL;
      } else {
        written.write((int) (low >> 24));
      }
      low = (low << 8) & 0xFFFFFFFFL;
      high = (high << 8 | 255) & 0xFFFFFFFFL;
    }
    return bit;
  }

  /** Zeros follow the end. */
  private int nextByte() {
    return position < input.length ? input[position++] & 255 : 0;
  }

  /** All that was written. */
  byte[] finish() {
    byte[] bytes = Arrays.copyOf(written.toByteArray(), written.size() + 1);
    bytes[bytes.length - 1] = (byte) (high >> 24);
    return bytes;
  }
}
