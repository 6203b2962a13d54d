package org.ringside.server.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;

/** Reads {@code --size} as people type it. */
final class SizeOption {
  private static final Pattern SIDES =
      Pattern.compile("\\s*0*([1-9]\\d{0,4})\\s*[xX×,]\\s*0*([1-9]\\d{0,4})\\s*");

  private SizeOption() {}

  /** Null if the option was left out. */
  static @Nullable Size parse(@Nullable String text) {
    if (text == null) {
      return null;
    }
    Matcher sides = SIDES.matcher(text);
    if (!sides.matches()) {
      throw new InputException(
          "--size takes a width and a height, such as 640x360, not \"%s\".".formatted(text));
    }
    return new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
  }
}
