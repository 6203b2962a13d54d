package org.ringside.server.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;

/** Spans of time as people type them. */
final class Spans {
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?([a-z]+)");
  private static final Map<String, Double> SECONDS =
      Map.of("s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86400.0);

  private Spans() {}

  static Duration parse(String option, String text) {
    Matcher parts = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
    Double unit = parts.matches() ? SECONDS.get(parts.group(2)) : null;
    double seconds = unit == null ? 0 : Double.parseDouble(parts.group(1)) * unit;
    if (seconds < 1) {
      throw new InputException(
          "%s \"%s\" is not a time of a second or more. Write it as 90s, 30m, 12h or 7d."
              .formatted(option, text));
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }
}
