package org.ringside.server.textfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringside.model.InputException;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Parses JSON and TOML into the nodes that YAML has, so that {@link Value} serves all three. */
public final class TreeFile {
  static final int MAX_MEBIBYTES = 16;
  static final int MAX_VALUES = 1_000_000;

  private static final int MAX_TOML_MEBIBYTES = 2;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();
  private static final ObjectMapper JSON_NODES =
      new ObjectMapper(JSON.copy()).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final JsonFactory TOML =
      new TomlFactory()
          .setStreamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(4 * YamlFile.MAX_NESTING).build());

  private final Path file;
  private final JsonParser parser;
  private int values;

  private TreeFile(Path file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  public static Value json(Path file) {
    return parse(file, TextFile.read(file, MAX_MEBIBYTES), JSON);
  }

  /** For a reader that shares its code with requests, which come as Jackson's own nodes. */
  public static JsonNode jsonNodes(Path file, int maxMebibytes) {
    try {
      return JSON_NODES.readTree(YamlFile.unpasted(TextFile.read(file, maxMebibytes)));
    } catch (JsonProcessingException e) {
      throw syntaxError(file, "JSON", e);
    }
  }

  /** Its values know no lines, since the parser gives none. */
  public static Value toml(Path file) {
    return parse(file, TextFile.read(file, MAX_TOML_MEBIBYTES), TOML);
  }

  private static Value parse(Path file, String text, JsonFactory format) {
    String name = format.equals(TOML) ? "TOML" : "JSON";
    try (JsonParser parser = format.createParser(YamlFile.unpasted(text))) {
      if (parser.nextToken() == null) {
        throw new InputException(file + " is empty.");
      }
      TreeFile tree = new TreeFile(file, parser);
      Value root = new Value(file, "", "the file", tree.node(0));
      if (parser.nextToken() != null) {
        throw tree.error("more follows the closing bracket. Remove it.");
      }
      return root;
    } catch (JsonProcessingException e) {
      throw syntaxError(file, name, e);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static InputException syntaxError(Path file, String format, JsonProcessingException e) {
    int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
    String cause = e.getOriginalMessage().replaceFirst("(?s) \\((for|start) .*\\[Source.*", "");
    return Value.word(file, line, "", "")
        .error("this is not valid %s: %s. Correct it.".formatted(format, cause));
  }

  private Node node(int nesting) throws IOException {
    if (++values > MAX_VALUES) {
      throw error("there are more than " + MAX_VALUES + " values. Is it the right file?");
    }
    if (!parser.currentToken().isStructStart()) {
      return Value.scalar(parser.getText(), line(), parser.hasToken(JsonToken.VALUE_STRING));
    }
    if (nesting == YamlFile.MAX_NESTING) {
      throw error("lists and tables nest more than " + nesting + " deep. Check the brackets.");
    }
    Optional<Mark> start = Value.mark(line());
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(node(nesting + 1));
      }
      return new SequenceNode(Tag.SEQ, true, items, FlowStyle.FLOW, start, start);
    }
    List<NodeTuple> entries = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      Node key = Value.scalar(parser.currentName(), line(), true);
      parser.nextToken();
      entries.add(new NodeTuple(key, node(nesting + 1)));
    }
    return new MappingNode(Tag.MAP, true, entries, FlowStyle.FLOW, start, start);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  private InputException error(String causeAndFix) {
    return Value.word(file, line(), "", "").error(causeAndFix);
  }
}
