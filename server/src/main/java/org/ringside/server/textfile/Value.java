package org.ringside.server.textfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A value in a user's file, which knows where it stands and so can word its own errors.
 *
 * @param owner the camera that it belongs to, as messages name it; empty at the top level
 * @param key what messages call it
 */
public record Value(Path file, String owner, String key, Node node) {
  private static final int MAX_SIDE_PX = 16_384;
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final double MAX_MAGNITUDE = 1e15;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?\\.?(nan|inf|infinity)");
  private static final int[] NO_TEXT = {};
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  /** A word from a file that is no tree. A line below 1 is unknown. */
  public static Value word(Path file, int line, String key, String text) {
    return new Value(file, "", key, scalar(text, line, true));
  }

  static Node scalar(String text, int line, boolean quoted) {
    ScalarStyle style = quoted ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN;
    Optional<Mark> mark = mark(line);
    return new ScalarNode(Tag.STR, true, text, style, mark, mark);
  }

  static Optional<Mark> mark(int line) {
    return line < 1 ? Optional.empty() : Optional.of(new Mark("", 0, line - 1, 0, NO_TEXT, 0));
  }

  public Value named(String newKey) {
    return child(newKey, node);
  }

  public Value child(String childKey, Node childNode) {
    return new Value(file, owner, childKey, childNode);
  }

  public Value ownedBy(String newOwner) {
    return new Value(file, newOwner, key, node);
  }

  public int line() {
    return YamlFile.lineOf(node.getStartMark());
  }

  public InputException error(String causeAndFix) {
    String place = node.getStartMark().isPresent() ? file + ", line " + line() : file.toString();
    return new InputException(place + ": " + (owner.isEmpty() ? "" : owner + ": ") + causeAndFix);
  }

  /** An error that starts with this value's key. */
  public InputException invalid(String causeAndFix) {
    return error(key + " " + causeAndFix);
  }

  public static String quote(String text) {
    String shown = text.replaceAll("\\p{Cc}", "?");
    boolean cut = shown.length() > MAX_QUOTED_LENGTH;
    return '"' + (cut ? shown.substring(0, MAX_QUOTED_LENGTH) + "..." : shown) + '"';
  }

  boolean isNull() {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && NULLS.contains(scalar.getValue());
  }

  public boolean isScalar() {
    return node instanceof ScalarNode;
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw invalid("must be a single value. Put text that holds brackets or a colon in 'quotes'.");
    }
    if (scalar.getValue().isBlank()) {
      throw invalid("is empty. Give it a value.");
    }
    return scalar.getValue();
  }

  public double number() {
    return number(text());
  }

  /** Reads a part of this value's text. */
  public double number(String typed) {
    String text = typed.strip().replace('\u2212', '-');
    if (NUMBER.matcher(text).matches()) {
      double number = Double.parseDouble(text);
      return bounded(number);
    }
    if (NOT_FINITE.matcher(text).matches()) {
      throw invalid("has " + quote(text) + ", which is not finite. Give an ordinary number.");
    }
    throw invalid(
        "has %s, which is not a number. %s"
            .formatted(
                quote(text),
                text.contains(",")
                    ? "Write decimals with a point, and no commas inside a number."
                    : "Write numbers like 1.5 or 1e-3, with no unit and with commas between"
                        + " them."));
  }

  /** Holds a number from elsewhere to the limit of those that are typed. */
  public double bounded(double number) {
    if (!(Math.abs(number) <= MAX_MAGNITUDE)) {
      throw invalid(
          "has %s, which is %s. Check the calibration."
              .formatted(number, Double.isNaN(number) ? "not finite" : "too large"));
    }
    return number;
  }

  public boolean isNumber() {
    return node instanceof ScalarNode scalar && NUMBER.matcher(scalar.getValue().strip()).matches();
  }

  public int integer(int least, int most) {
    double number = number();
    if (number != Math.rint(number) || number < least || number > most) {
      throw invalid(
          "must be a whole number from %d to %d, but is %s.".formatted(least, most, quote(text())));
    }
    return (int) number;
  }

  public boolean isTrue() {
    return Spelling.choose(this, List.of("true", "false", "yes", "no", "1", "0"))
        .matches("true|yes|1");
  }

  public double positiveNumber() {
    double number = number();
    if (number <= 0) {
      throw invalid("must be above 0, but is " + quote(text()) + ".");
    }
    return number;
  }

  public List<Value> items(String example) {
    if (!(node instanceof SequenceNode sequence)) {
      throw invalid("must be a list, like " + example + ".");
    }
    return sequence.getValue().stream().map(item -> child(key, item)).toList();
  }

  public double[] numbers(String example) {
    List<Value> items = items(example);
    double[] numbers = items.stream().mapToDouble(Value::number).toArray();
    DecimalCommas.refuseIn(this, items);
    return numbers;
  }

  public double[] numbers(int count, String example) {
    double[] numbers = numbers(example);
    if (numbers.length != count) {
      throw invalid(
          "needs %d numbers, like %s, but has %d.%s"
              .formatted(
                  count,
                  example,
                  numbers.length,
                  numbers.length > count ? " Decimals take a point, not a comma." : ""));
    }
    return numbers;
  }

  public Vec3 vector() {
    double[] xyz = numbers(3, "[x, y, z]");
    return new Vec3(xyz[0], xyz[1], xyz[2]);
  }

  public Size size() {
    double[] sides = numbers(2, "[1920, 1080]");
    return size(sides[0], sides[1]);
  }

  public Size size(double width, double height) {
    for (double side : List.of(width, height)) {
      if (side != Math.rint(side) || side < 2 || side > MAX_SIDE_PX) {
        throw invalid("needs whole numbers of pixels, from 2 to " + MAX_SIDE_PX + ".");
      }
    }
    return new Size((int) width, (int) height);
  }
}
