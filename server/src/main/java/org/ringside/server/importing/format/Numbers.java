package org.ringside.server.importing.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Value;

/** Vectors and matrices, however their numbers are bracketed. */
final class Numbers {
  private static final int MAX_NESTING = 3;
  private static final int MAX_COUNT = 64;

  private Numbers() {}

  /** The numbers of nested lists or of an OpenCV matrix, by rows; with counts, one of those. */
  static double[] of(Value value, int... counts) {
    List<Value> words = new ArrayList<>();
    collect(value, MAX_NESTING, words);
    double[] numbers = words.stream().mapToDouble(Value::number).toArray();
    if (counts.length > 0 && IntStream.of(counts).noneMatch(count -> count == numbers.length)) {
      throw value.invalid(
          "needs %s numbers, but has %d. Decimals take a point, not a comma."
              .formatted(
                  IntStream.of(counts)
                      .mapToObj(String::valueOf)
                      .collect(Collectors.joining(" or ")),
                  numbers.length));
    }
    return numbers;
  }

  /** The numbers in a text, with spaces between them. */
  static double[] inText(Value text, int count) {
    double[] numbers =
        Stream.of(text.text().split("\\s+", MAX_COUNT)).mapToDouble(text::number).toArray();
    if (numbers.length != count) {
      throw text.invalid("needs %d numbers, but has %d.".formatted(count, numbers.length));
    }
    return numbers;
  }

  static Vec3 vector(double[] numbers, int start) {
    return new Vec3(numbers[start], numbers[start + 1], numbers[start + 2]);
  }

  /** The left three columns of a matrix that is stored by rows. */
  static Mat3 matrix(double[] numbers, int start, int columns) {
    return new Mat3(
        vector(numbers, start),
        vector(numbers, start + columns),
        vector(numbers, start + 2 * columns));
  }

  static Vec3 column(double[] numbers, int index, int columns) {
    return new Vec3(numbers[index], numbers[index + columns], numbers[index + 2 * columns]);
  }

  private static void collect(Value value, int nesting, List<Value> words) {
    if (value.isScalar()) {
      words.add(value);
    } else if (nesting == 0 || words.size() > MAX_COUNT) {
      throw value.invalid("is too large for a vector or a matrix.");
    } else if (value.isMapping()) {
      collect(new Fields(value).required("data").named(value.key()), nesting - 1, words);
    } else {
      List<Value> items = value.items("");
      if (items.size() > MAX_COUNT) {
        throw value.invalid("is too large for a vector or a matrix.");
      }
      if (items.stream().allMatch(Value::isScalar)) {
        value.numbers(""); // Only their spacing gives decimal commas away.
      }
      items.forEach(item -> collect(item, nesting - 1, words));
    }
  }
}
