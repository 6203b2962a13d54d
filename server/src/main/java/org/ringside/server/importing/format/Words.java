package org.ringside.server.importing.format;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringside.server.textfile.TextFile;
import org.ringside.server.textfile.TextLines;
import org.ringside.server.textfile.Value;

/** The words of a text file, line by line, without blank lines and comments. */
final class Words implements AutoCloseable {
  private static final int MAX_LINE_LENGTH = 4096;
  private static final Pattern SPACE = Pattern.compile("[\\s\\u00A0]+");
  private static final Pattern COMMENT = Pattern.compile("(?s)(^|[\\s\\u00A0])(#|//|```).*");

  private final Path file;
  private final TextLines lines;

  Words(Path file, int maxMebibytes) {
    this.file = file;
    lines = TextFile.lines(file, maxMebibytes, MAX_LINE_LENGTH);
  }

  static String[] split(String line) {
    return SPACE
        .splitAsStream(COMMENT.matcher(line).replaceFirst(""))
        .filter(word -> !word.isBlank())
        .toArray(String[]::new);
  }

  static String joined(List<Value> words) {
    return words.stream().map(Value::text).collect(Collectors.joining(" "));
  }

  static double[] numbers(List<Value> words) {
    return words.stream().mapToDouble(Value::number).toArray();
  }

  /** The next line that has any; none at the end. */
  List<Value> nextLine() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String[] words = split(line);
      if (words.length > 0) {
        return Stream.of(words)
            .map(word -> Value.word(file, lines.number(), "the line", word))
            .toList();
      }
    }
    return List.of();
  }

  boolean wasCut() {
    return lines.wasCut();
  }

  @Override
  public void close() {
    lines.close();
  }
}
