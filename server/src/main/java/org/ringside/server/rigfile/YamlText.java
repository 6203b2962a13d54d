package org.ringside.server.rigfile;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** Values spelt so that readers of YAML 1.1 and 1.2 both take them to mean the same. */
final class YamlText {
  private static final Pattern PLAIN_TEXT =
      Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z][\\w./%-]*");

  private YamlText() {}

  static String text(String text) {
    if (text.chars().anyMatch(YamlText::needsEscape)) {
      return text.chars()
          .mapToObj(
              c ->
                  needsEscape(c) || c == '"' || c == '\\'
                      ? "\\u%04x".formatted(c)
                      : String.valueOf((char) c))
          .collect(joining("", "\"", "\""));
    }
    return PLAIN_TEXT.matcher(text).matches() ? text : "'" + text.replace("'", "''") + "'";
  }

  /** A password may hold these, which YAML or its reader here would change. */
  private static boolean needsEscape(int character) {
    return Character.isISOControl(character)
        || "\u00A0\u2028\u2029\uFEFF\uFFFE\uFFFF".indexOf(character) >= 0;
  }

  static String list(Size size) {
    return list(size.width(), size.height());
  }

  static String list(Vec3 vector) {
    return list(vector.x(), vector.y(), vector.z());
  }

  static String list(double... numbers) {
    return Arrays.stream(numbers).mapToObj(YamlText::number).collect(joining(", ", "[", "]"));
  }

  /** Exact, and with no exponent, which YAML 1.1 reads as text unless it has a point and a sign. */
  static String number(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
