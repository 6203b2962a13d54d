package org.ringside.model.rig;

import org.ringside.model.geometry.DepthRange;

/** A camera's given depth, and what its stored values mean. */
public sealed interface DepthSource {
  Source source();

  /** The inverse depth of a stored value, or 0 if unknown. {@code maxValue} is 255 for 8 bits. */
  double inverseDepth(double value, int maxValue);

  /** Depth is value × scale, and 0 is unknown. */
  record Linear(Source source, double scale) implements DepthSource {
    @Override
    public double inverseDepth(double value, int maxValue) {
      return value > 0 ? 1 / (value * scale) : 0;
    }
  }

  /** As MPEG writes it: 0 is the far end of the range and the largest value the near end. */
  record Inverse(Source source, DepthRange range) implements DepthSource {
    @Override
    public double inverseDepth(double value, int maxValue) {
      return value / maxValue * (1 / range.near() - 1 / range.far()) + 1 / range.far();
    }
  }
}
