package org.ringside.server.importing.format;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.model.rig.Source;

/**
 * What the values in a camera's depth files stand for.
 *
 * @param inverseRange null if depth is value × scale
 * @param bits how many bits of a sample are in use; 0 for all
 */
public record DepthMeaning(
    @Nullable DepthRange inverseRange,
    double scale,
    Measure measure,
    boolean zeroIsUnknown,
    int bits) {

  public static DepthMeaning linear(double scale, Measure measure) {
    return new DepthMeaning(null, scale, measure, true, 0);
  }

  public static DepthMeaning inverse(DepthRange range, Measure measure) {
    return new DepthMeaning(range, 1, measure, false, 0);
  }

  public DepthMeaning measuring(Measure newMeasure) {
    return new DepthMeaning(inverseRange, scale, newMeasure, zeroIsUnknown, bits);
  }

  /** A video says how many bits it has, but an image of 16 bits may use fewer. */
  public DepthSource of(Source source, boolean images) {
    return inverseRange == null
        ? new DepthSource.Linear(source, scale, measure)
        : new DepthSource.Inverse(
            source, inverseRange, measure, zeroIsUnknown, images && bits % 8 != 0 ? bits : 0);
  }
}
