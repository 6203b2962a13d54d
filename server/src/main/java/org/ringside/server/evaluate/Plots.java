package org.ringside.server.evaluate;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report's two SVG plots. Their colours come from its style sheet. */
final class Plots {
  private static final int WIDTH = 520;
  private static final int RIGHT = WIDTH - 22;
  private static final int TOP = 12;
  private static final int FOOT = 44;
  private static final int CURVES_LEFT = 48;
  private static final int CURVES_BOTTOM = 300;
  private static final int BARS_LEFT = 96;
  private static final int BAR_PITCH = 34;
  private static final int LONGEST_LABEL = 12;

  private record Curve(String style, String label, List<RatePoint> points) {}

  private Plots() {}

  static Html cameras(List<CameraScore> cameras) {
    DoubleStream decibels = cameras.stream().mapToDouble(CameraScore::psnrDb);
    Axis across = Axis.over(DoubleStream.concat(DoubleStream.of(0), decibels), BARS_LEFT, RIGHT);
    Html bars =
        Html.each(
            IntStream.range(0, cameras.size()).boxed().toList(),
            index -> bar(cameras.get(index), TOP + index * BAR_PITCH, across));
    return plot(
        "Luma PSNR of the left-out camera (dB)", across, TOP + cameras.size() * BAR_PITCH, bars);
  }

  private static Html bar(CameraScore camera, int top, Axis across) {
    String name = camera.name();
    boolean fits = name.codePointCount(0, name.length()) <= LONGEST_LABEL;
    return Html.of(
        """
        <g class="%s"><title>%s: %s</title><rect x="%d" y="%d" width="%.1f" height="20" rx="3"/>\
        <text x="%d" y="%d" text-anchor="end">%s</text></g>\
        """,
        camera.between() ? "ringside" : "outer",
        name,
        Figures.decibels(camera.psnrDb()),
        BARS_LEFT,
        top + 7,
        across.px(camera.psnrDb()) - BARS_LEFT,
        BARS_LEFT - 8,
        top + 21,
        fits
            ? name
            : "…" + name.substring(name.offsetByCodePoints(name.length(), 1 - LONGEST_LABEL)));
  }

  static Html rates(RateCurves rates) {
    List<Curve> curves =
        List.of(
            new Curve("ringside", "Ringside, colour", rates.colour()),
            new Curve("whole", "Ringside, colour and depth", rates.whole()),
            new Curve("simulcast", "x264 simulcast, colour", rates.simulcast()));
    List<RatePoint> all = curves.stream().flatMap(curve -> curve.points.stream()).toList();
    Axis across =
        Axis.over(
            DoubleStream.concat(DoubleStream.of(0), all.stream().mapToDouble(RatePoint::rate)),
            CURVES_LEFT,
            RIGHT);
    Axis up = Axis.over(all.stream().mapToDouble(RatePoint::decibels), CURVES_BOTTOM, TOP);
    Html levels =
        Html.each(
            up.ticks(),
            tick ->
                Html.of(
                    """
                    <path class="grid" d="M%d %.1fH%d"/><text x="%d" y="%.1f" text-anchor="end">%.0f dB</text>\
                    """,
                    CURVES_LEFT, up.px(tick), RIGHT, CURVES_LEFT - 6, up.px(tick) + 4, tick));
    Html lines =
        Html.each(
            curves,
            curve -> curve(curve, across, up, CURVES_BOTTOM - 56 + 20 * curves.indexOf(curve)));
    return plot(
        "Rate of all views (kb/s), against luma PSNR",
        across,
        CURVES_BOTTOM,
        Html.of("%s%s", levels, lines));
  }

  private static Html curve(Curve curve, Axis across, Axis up, int legendY) {
    return Html.of(
        """
        <g class="%s"><polyline points="%s"/>%s<polyline points="%d,%d %d,%d"/>\
        <text x="%d" y="%d">%s</text></g>\
        """,
        curve.style,
        Html.each(
            curve.points,
            point -> Html.of("%.1f,%.1f", across.px(point.rate()), up.px(point.decibels()))),
        Html.each(
            curve.points,
            point ->
                Html.of(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"/>",
                    across.px(point.rate()), up.px(point.decibels()))),
        RIGHT - 210,
        legendY,
        RIGHT - 184,
        legendY,
        RIGHT - 176,
        legendY + 4,
        curve.label);
  }

  private static Html plot(String title, Axis across, int bottom, Html content) {
    Html ticks =
        Html.each(
            across.ticks(),
            tick ->
                Html.of(
                    """
                    <path class="grid" d="M%.1f %dV%d"/><text x="%.1f" y="%d" text-anchor="middle">%s</text>\
                    """,
                    across.px(tick),
                    TOP,
                    bottom,
                    across.px(tick),
                    bottom + 17,
                    Figures.whole(tick)));
    return Html.of(
        """
        <svg class="plot" role="img" aria-label="%s" viewBox="0 0 %d %d">%s%s\
        <text x="%.0f" y="%d" text-anchor="middle">%s</text></svg>\
        """,
        title,
        WIDTH,
        bottom + FOOT,
        ticks,
        content,
        (across.fromPx() + across.toPx()) / 2,
        bottom + FOOT - 6,
        title);
  }
}
