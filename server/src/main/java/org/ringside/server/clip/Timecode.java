package org.ringside.server.clip;

import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;
import org.ringside.server.textfile.Value;

/** Times as people type them: 83.5, 83.5s, 1:23.5 or 0:01:23.5; or as programs do: 8.35e1. */
public final class Timecode {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?:(\\d{1,6}):)?(\\d{1,6}):)?((?:\\d{1,12}(?:\\.\\d{0,20})?|\\.\\d{1,20})(?:[eE][-+]?\\d{1,2})?) ?s?");

  private Timecode() {}

  /** The seconds of a time within the footage; {@code error} makes the exception of a cause. */
  public static double within(
      Footage footage, String text, Function<String, InputException> error) {
    double seconds = seconds(text, error);
    // Half a frame of grace, for times that were rounded.
    double grace = 0.5 / footage.fps();
    if (seconds < footage.startSeconds() - grace || seconds > footage.endSeconds() + grace) {
      throw error.apply(
          "is %s, but the footage runs from %s to %s s. Choose a time between them."
              .formatted(
                  Value.quote(text), text(footage.startSeconds()), text(footage.endSeconds())));
    }
    return Math.max(footage.startSeconds(), Math.min(footage.endSeconds(), seconds));
  }

  static double seconds(String text, Function<String, InputException> error) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw error.apply(
          "is " + Value.quote(text) + ", which is not a time. Write it as 83.5 or 1:23.5.");
    }
    double seconds = 0;
    for (int part = 1; part <= parts.groupCount(); part++) {
      seconds =
          60 * seconds + (parts.group(part) == null ? 0 : Double.parseDouble(parts.group(part)));
    }
    return seconds;
  }

  public static String text(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds).replaceFirst("\\.?0+$", "");
  }
}
