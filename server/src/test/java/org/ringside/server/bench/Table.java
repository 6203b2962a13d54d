package org.ringside.server.bench;

import java.util.List;
import java.util.Locale;
import org.ringside.server.evaluate.BdRate;
import org.ringside.server.evaluate.RatePoint;

/** Prints figures in the form that bench/suite/rows.py reads and describes. */
record Table(String title) {
  void figure(String name, double value, String unit) {
    figure(name, value, unit, "");
  }

  void figure(String name, double value, String unit, String aim) {
    System.out.printf(
        Locale.ROOT, "figure: %s | %s | %.7g %s | | %s%n", title, name, value, unit, aim);
  }

  void figure(String name, double value, String unit, String peer, double peerValue, String aim) {
    System.out.printf(
        Locale.ROOT,
        "figure: %s | %s | %.7g %s | %s: %.7g | %s%n",
        title,
        name,
        value,
        unit,
        peer,
        peerValue,
        aim);
  }

  /** The BD-rate, as the percentage of the peer's bytes that reaches the same quality. */
  void share(String name, List<RatePoint> own, String peer, List<RatePoint> peerCurve, String aim) {
    figure(name, 100 + BdRate.percent(peerCurve, own), "%", peer, 100, aim);
  }

  void point(String series, double x, String xLabel, double y, String yLabel) {
    System.out.printf(
        Locale.ROOT, "point: %s | %s | %.7g %s | %.7g %s%n", title, series, x, xLabel, y, yLabel);
  }

  void curve(String series, List<RatePoint> points) {
    points.forEach(at -> point(series, at.rate() / 1e3, "kB", at.decibels(), "dB, luma"));
  }
}
