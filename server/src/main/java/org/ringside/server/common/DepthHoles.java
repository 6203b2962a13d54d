package org.ringside.server.common;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** Finds unknown depth, which is 0, quickly where there is little of it. */
public final class DepthHoles {
  private DepthHoles() {}

  /** The first hole from {@code from} on, or else {@code to}. */
  public static int next(float[] depth, int from, int to) {
    return nextScalar(depth, skipByVectors(depth, from, from + Lanes.bound(to - from)), to);
  }

  private static int skipByVectors(float[] depth, int from, int bound) {
    int at = from;
    while (at < bound
        && FloatVector.fromArray(FLOATS, depth, at).compare(VectorOperators.GT, 0f).allTrue()) {
      at += FLOATS.length();
    }
    return at;
  }

  static int nextScalar(float[] depth, int from, int to) {
    int at = from;
    while (at < to && depth[at] > 0) {
      at++;
    }
    return at;
  }
}
