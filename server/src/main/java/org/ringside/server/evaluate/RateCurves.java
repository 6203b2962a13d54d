package org.ringside.server.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.common.Progress;
import org.ringside.server.common.ViewSource;
import org.ringside.server.pipeline.RectifiedSource;

/**
 * Rate against distortion, of Ringside and of x264 coding each of the same views alone.
 *
 * @param points from the finest quantiser to the coarsest
 */
public record RateCurves(ViewRig rig, double fps, long frames, List<CodingPoint> points) {
  private static final List<Integer> QUANTISERS = List.of(25, 30, 35, 40);

  /** Encoders are large, so a big rig is read several times rather than coded four ways at once. */
  private static final long PIXELS_CODED_AT_ONCE = 16_000_000;

  static RateCurves measure(Rig rig, long frameLimit, Progress progress)
      throws InterruptedException {
    List<CodingPoint> points = new ArrayList<>();
    while (true) {
      try (ViewSource source = RectifiedSource.offline(rig)) {
        long frames = pass(source, frameLimit, points, progress);
        if (points.size() == QUANTISERS.size()) {
          return new RateCurves(source.rig(), source.fps(), frames, List.copyOf(points));
        }
      }
    }
  }

  /** Adds the next points, and returns how many frames they cover. */
  private static long pass(
      ViewSource source, long frameLimit, List<CodingPoint> points, Progress progress)
      throws InterruptedException {
    long expected =
        source.frameCount() > 0 ? Math.min(source.frameCount(), frameLimit) : frameLimit;
    CodingSettings settings = CodingSettings.defaults(source.fps());
    long pixels = (long) source.rig().size().area() * source.rig().views().size();
    List<CodingTrial> trials =
        QUANTISERS.stream()
            .skip(points.size())
            .limit(Math.max(1, PIXELS_CODED_AT_ONCE / pixels))
            .map(qp -> new CodingTrial(source, settings.withQp(qp)))
            .toList();
    try {
      long before = points.size() * expected;
      long frames =
          SharedViews.show(
              source,
              frameLimit,
              trials,
              done -> progress.report(before + trials.size() * done, QUANTISERS.size() * expected));
      trials.forEach(trial -> points.add(trial.result()));
      return frames;
    } finally {
      trials.forEach(CodingTrial::close);
    }
  }

  /** The BD-rate of Ringside's colour against simulcast. */
  double colourPercent() {
    return BdRate.percent(simulcast(), colour());
  }

  /** The BD-rate of Ringside's colour and depth against simulcast's colour alone. */
  double wholePercent() {
    return BdRate.percent(simulcast(), whole());
  }

  List<RatePoint> simulcast() {
    return curve(point -> at(point.simulcast().bytes(), point.simulcast()));
  }

  List<RatePoint> colour() {
    return curve(point -> at(point.ringside().bytes(), point.ringside()));
  }

  List<RatePoint> whole() {
    return curve(point -> at(point.wholeBytes(), point.ringside()));
  }

  double kilobitsPerSecond(long bytes) {
    return bytes * 8 / 1000.0 * fps / frames;
  }

  private RatePoint at(long bytes, CodingPoint.Result result) {
    return new RatePoint(kilobitsPerSecond(bytes), result.lumaDb());
  }

  private List<RatePoint> curve(Function<CodingPoint, RatePoint> part) {
    return points.stream().map(part).toList();
  }
}
