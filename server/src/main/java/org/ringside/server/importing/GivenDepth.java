package org.ringside.server.importing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.server.importing.format.DepthMeaning;
import org.ringside.server.importing.format.Format;
import org.ringside.server.importing.format.FoundCamera;

/** Decides what paired depth files mean: as the user says, else as the calibration does. */
final class GivenDepth {
  private static final double MILLIMETRE = 0.001;

  private final Format format;
  private final ImportOptions options;
  private final Set<String> warnings = new TreeSet<>();

  GivenDepth(Format format, ImportOptions options) {
    this.format = format;
    this.options = options;
  }

  /** Null if nobody says, and nothing can be assumed. */
  @Nullable DepthMeaning meaning(FoundCamera found, Camera camera, @Nullable Clip clip) {
    Measure usual = Measure.usualFor(camera);
    DepthMeaning own = found.depthMeaning();
    Measure measure =
        options.depthMeasure() != null
            ? options.depthMeasure()
            : own != null ? own.measure() : format == Format.MICROSOFT ? Measure.WORLD_Z : usual;
    if (options.depthScale() != null) {
      return DepthMeaning.linear(options.depthScale(), measure);
    }
    if (options.inverseDepthRange() != null) {
      return DepthMeaning.inverse(options.inverseDepthRange(), measure);
    }
    boolean floats = clip != null && clip.first().holdsFloats();
    if (own != null && !(floats && own.inverseRange() != null)) {
      return own.measuring(measure);
    }
    return clip == null ? null : assumed(floats, measure);
  }

  Set<String> warnings() {
    return warnings;
  }

  /** The depths in front of a camera that inverse depth can stand for. */
  static Optional<DepthRange> span(DepthMeaning meaning, Camera camera) {
    DepthRange range = meaning.inverseRange();
    if (range == null || meaning.measure() != Measure.WORLD_Z) {
      return Optional.ofNullable(range);
    }
    double near = Double.POSITIVE_INFINITY;
    double far = 0;
    for (int corner = 0; corner < 4; corner++) {
      double climb =
          camera
              .ray((corner & 1) * camera.size().width(), (corner >> 1) * camera.size().height())
              .z();
      near = Math.min(near, (range.near() - camera.position().z()) / climb);
      far = Math.max(far, (range.far() - camera.position().z()) / climb);
    }
    return near > 0 && far > near && far < 1000 * range.far()
        ? Optional.of(
            new DepthRange(rounded(near, RoundingMode.DOWN), rounded(far, RoundingMode.UP)))
        : Optional.empty();
  }

  private static double rounded(double depth, RoundingMode direction) {
    return new BigDecimal(depth, new MathContext(3, direction)).doubleValue();
  }

  private @Nullable DepthMeaning assumed(boolean floats, Measure measure) {
    if (floats) {
      warnings.add(
          "Depth is taken to be in the calibration's unit. If it is not, give --depth-scale.");
      return DepthMeaning.linear(1, measure);
    }
    if (format.unitMetres() > 0) {
      warnings.add(
          "Depth is taken to be in millimetres. If it is not, give --depth-scale or --depth-range.");
      return DepthMeaning.linear(MILLIMETRE / format.unitMetres(), measure);
    }
    warnings.add(
        "Depth files were found, but the calibration does not say what their values mean, so they"
            + " are not used. Give --depth-scale (0.001 for millimetres in a world of metres), or"
            + " --depth-range NEAR,FAR for inverse depth.");
    return null;
  }
}
