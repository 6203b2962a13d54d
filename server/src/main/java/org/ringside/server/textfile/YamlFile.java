package org.ringside.server.textfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ringside.model.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Parses YAML into nodes, which keep their lines and leave every scalar as it was typed. */
public final class YamlFile {
  static final int MAX_NESTING = 16;

  private static final int MAX_MEBIBYTES = 2;
  private static final int MAX_ALIASES = 10_000;
  private static final Pattern TAB_IN_INDENTATION = Pattern.compile("(?m)^ *+\\t");
  private static final LoadSettings SETTINGS =
      LoadSettings.builder()
          .setMaxAliasesForCollections(MAX_ALIASES)
          // The parser copies its whole window at each refill, which is slow on long lines.
          .setBufferSize(1 << 16)
          .build();

  private YamlFile() {}

  /** Mends what editors and web pages do to YAML, and gives the result to {@code reader}. */
  public static <T> T read(Path file, Function<Value, T> reader) {
    return read(file, TextFile.read(file, MAX_MEBIBYTES), reader);
  }

  /** The same for text that is at hand; errors call it {@code file}. */
  public static <T> T read(Path file, String content, Function<Value, T> reader) {
    // OpenCV starts its files with a directive that is not YAML's.
    String text = unpasted(content).replaceFirst("(?m)^%YAML:1\\.\\d", "");
    try {
      return reader.apply(parse(file, withoutTabs(text, 2)));
    } catch (InputException first) {
      if (!TAB_IN_INDENTATION.matcher(text).find()) {
        throw first;
      }
      // YAML forbids these tabs. Keys are strict enough that a wrong width makes no rig.
      for (int width : List.of(4, 8)) {
        try {
          return reader.apply(parse(file, withoutTabs(text, width)));
        } catch (InputException e) {
          first.addSuppressed(e);
        }
      }
      throw new InputException(
          first.getMessage() + " The file is also indented with tabs; use spaces.", first);
    }
  }

  /** Without the hard spaces and code fences of text that was copied from a page. */
  static String unpasted(String text) {
    return text.replace('\u00A0', ' ').replaceAll("(?m)^```\\w*$", "");
  }

  private static String withoutTabs(String text, int width) {
    return text.replace("-\t", "-" + " ".repeat(width - 1)).replace("\t", " ".repeat(width));
  }

  private static Value parse(Path file, String text) {
    try {
      checkNesting(file, text);
      Node root =
          new Compose(SETTINGS)
              .composeString(text)
              .orElseThrow(() -> new InputException(file + " is empty."));
      return new Value(file, "", "the file", root);
    } catch (MarkedYamlEngineException e) {
      throw syntaxError(file, text, e);
    } catch (ReaderException e) {
      long line = 1 + text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw new InputException(
          "%s, line %d: the character U+%04X does not belong in a text file. Remove it."
              .formatted(file, line, e.getCodePoint()),
          e);
    } catch (YamlEngineException e) {
      throw new InputException(file + " cannot be read as YAML: " + e.getMessage(), e);
    }
  }

  /** Done on events, since building nodes recurses. */
  private static void checkNesting(Path file, String text) {
    int nesting = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      if (event instanceof CollectionEndEvent) {
        nesting--;
      } else if (event instanceof CollectionStartEvent && ++nesting > MAX_NESTING) {
        throw new InputException(
            "%s, line %d: lists and mappings nest more than %d deep. Check the brackets."
                .formatted(file, lineOf(event.getStartMark()), MAX_NESTING));
      }
    }
  }

  static int lineOf(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  private static InputException syntaxError(Path file, String text, MarkedYamlEngineException e) {
    String context = Objects.requireNonNullElse(e.getContext(), "");
    String fix =
        "Check the indentation and brackets, and put text that holds : # % or @ in 'quotes'.";
    if (context.contains("double-quoted")) {
      fix = "Close the quotes, and put text that holds a backslash in 'single quotes'.";
    }
    // An unquoted password that starts with * reads as an alias, which the parser would name.
    String line = text.lines().skip(lineOf(e.getProblemMark()) - 1L).findFirst().orElse("");
    String problem =
        line.matches(".*(password|secret) *:.*") ? "a secret cannot be read" : e.getProblem();
    String where =
        e.getContextMark().isPresent()
            ? " (%s from line %d)".formatted(context, lineOf(e.getContextMark()))
            : "";
    return new InputException(
        "%s, line %d: this is not valid YAML: %s%s. %s"
            .formatted(file, lineOf(e.getProblemMark()), problem, where, fix),
        e);
  }
}
