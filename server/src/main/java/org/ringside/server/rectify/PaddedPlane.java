package org.ringside.server.rectify;

import org.ringside.server.common.ByteRows;
import org.ringside.server.common.Lanes;

/**
 * Where a plane lies in a scratch array: turned, as floats, with its edge repeated for the taps.
 */
record PaddedPlane(Scan scan, int start) {
  private static final int BEFORE = 1;
  private static final int AFTER = 2;

  int stride() {
    return BEFORE + scan.size().width() + AFTER;
  }

  /** Past the last index that a vector of taps may read. */
  int end() {
    return start + stride() * (BEFORE + scan.size().height() + AFTER) + Lanes.FLOATS.length();
  }

  void load(byte[] samples, float[] scratch) {
    int height = scan.size().height();
    for (int y = -BEFORE; y < height + AFTER; y++) {
      int row = Math.min(Math.max(y, 0), height - 1);
      loadRow(samples, scan.index(0, row), scratch, start + (y + BEFORE) * stride() + BEFORE);
    }
  }

  private void loadRow(byte[] samples, int from, float[] scratch, int to) {
    int width = scan.size().width();
    int step = scan.stepX();
    if (step == 1) {
      ByteRows.widen(samples, from, scratch, to, width);
    } else {
      for (int x = 0; x < width; x++) {
        scratch[to + x] = samples[from + x * step] & 255;
      }
    }
    scratch[to - 1] = scratch[to];
    scratch[to + width] = scratch[to + width - 1];
    scratch[to + width + 1] = scratch[to + width - 1];
  }
}
