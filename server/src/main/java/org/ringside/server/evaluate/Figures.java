package org.ringside.server.evaluate;

import java.util.Locale;

/** Numbers as every report writes them, whatever the machine's locale. */
final class Figures {
  private Figures() {}

  static String decibels(double value) {
    return Double.isInfinite(value) ? "exact" : String.format(Locale.ROOT, "%.1f dB", value);
  }

  static String whole(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
