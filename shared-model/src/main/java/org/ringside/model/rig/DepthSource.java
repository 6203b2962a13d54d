package org.ringside.model.rig;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;

/** A camera's given depth, and what its stored values mean. */
public sealed interface DepthSource {
  /** Which length the values give. */
  enum Measure {
    /** Along the camera's axis. */
    Z,
    /** Along the pixel's ray. */
    DISTANCE,
    /** The point's z in the world. */
    WORLD_Z;

    /** What depth means for this camera unless something says otherwise. */
    public static Measure usualFor(Camera camera) {
      return camera.isSpherical() ? DISTANCE : Z;
    }
  }

  Source source();

  Measure measure();

  /**
   * One over the length that a value gives, or 0 if unknown. {@code maxValue} is 255 for 8 bits.
   */
  double inverseDepth(double value, int maxValue);

  /**
   * Depth that is worked out from a video's pictures: by the cues that they carry, or against a
   * labelled plate. Nearness spans {@code range}, from 0 at its far end.
   *
   * @param source the camera's own, without its offset
   * @param plate a cue file whose first picture is the empty stage, for a fixed camera
   */
  record Cues(Source source, DepthRange range, @Nullable Source plate) implements DepthSource {
    /** In metres, for a scene about which nothing is known. */
    public static final DepthRange USUAL_RANGE = new DepthRange(2.5, 10);

    @Override
    public Measure measure() {
      return Measure.Z;
    }

    @Override
    public double inverseDepth(double value, int maxValue) {
      return new Inverse(source, range).inverseDepth(value, maxValue);
    }
  }

  /** Depth is value × scale, and 0 is unknown. */
  record Linear(Source source, double scale, Measure measure) implements DepthSource {

    @Override
    public double inverseDepth(double value, int maxValue) {
      return value > 0 || (value < 0 && measure == Measure.WORLD_Z) ? 1 / (value * scale) : 0;
    }
  }

  /**
   * As MPEG writes it: 0 is the far end of the range and the largest value the near end.
   *
   * @param bits how many bits of a sample are in use; 0 for all
   */
  record Inverse(Source source, DepthRange range, Measure measure, boolean zeroIsUnknown, int bits)
      implements DepthSource {
    public Inverse(Source source, DepthRange range) {
      this(source, range, Measure.Z, false, 0);
    }

    @Override
    public double inverseDepth(double value, int maxValue) {
      if (zeroIsUnknown && value == 0) {
        return 0;
      }
      int nearest = bits == 0 ? maxValue : Math.min(maxValue, (1 << bits) - 1);
      return value / nearest * (1 / range.near() - 1 / range.far()) + 1 / range.far();
    }
  }
}
