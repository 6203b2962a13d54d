package org.ringside.server.rigfile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.model.rig.RawFormat;
import org.ringside.server.testing.SharedData;

/** Keeps the schema that editors use in step with the reader. */
class RigSchemaTest {
  private static final Path FILE = SharedData.PROJECT.resolve("docs/rig.schema.json");

  private static List<String> at(String pointer) throws IOException {
    JsonNode node = new ObjectMapper().readTree(FILE.toFile()).at(pointer);
    return node.isArray()
        ? node.valueStream().map(JsonNode::asText).toList()
        : node.propertyStream().map(Map.Entry::getKey).toList();
  }

  @Test
  void itHasTheReadersKeysAndWords() throws IOException {
    Map<String, List<String>> expected =
        Map.of(
            "/properties", RigReader.RIG_KEYS,
            "/properties/layout/enum", RigReader.LAYOUTS,
            "/definitions/camera/properties", RigReader.CAMERA_KEYS,
            "/definitions/camera/properties/lens/enum", CalibrationReader.LENSES,
            "/definitions/depth/properties", DepthKeys.KEYS,
            "/definitions/depth/properties/measure/enum",
                Stream.of(Measure.values()).map(SourceKeys::word).toList(),
            "/definitions/transport/enum",
                Stream.of(Connection.Transport.values()).map(SourceKeys::word).toList(),
            "/definitions/clock/enum",
                Stream.of(Connection.Clock.values()).map(SourceKeys::word).toList(),
            "/definitions/raw/properties", SourceKeys.RAW_KEYS,
            "/definitions/raw/properties/pixel_format/enum", RawFormat.PIXEL_FORMATS);
    for (var entry : expected.entrySet()) {
      assertThat(at(entry.getKey()))
          .as("%s in %s", entry.getKey(), FILE)
          .containsExactlyInAnyOrderElementsOf(entry.getValue());
    }
  }

  @Test
  void itTakesTheManualsExampleAndRefusesWhatTheReaderDoes() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Files.readString(FILE));
    String manual = Files.readString(SharedData.PROJECT.resolve("docs/rig-file.md"));
    int start = manual.indexOf("```yaml\n") + "```yaml\n".length();
    String rig = manual.substring(start, manual.indexOf("```", start));

    assertThat(schema.validate(rig, InputFormat.YAML)).isEmpty();
    for (String wrong :
        List.of(
            rig.replace("focal", "focla"),
            rig.replace("[0, 0, -4.5]", "[0, 0]"),
            rig.replace("960", "96000"),
            rig.replace("principal", "x-note"))) {
      assertThat(schema.validate(wrong, InputFormat.YAML)).as(wrong).isNotEmpty();
    }
  }
}
