package org.ringside.server.hub;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashSet;
import java.util.Set;

/** Reads what viewers send, live or in a replay. Anything wrong is a {@link ViewerFault}. */
public final class ViewerJson {
  private static final int MAX_NESTING = 16;
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  // Field names from outside must not pile up in a shared table.
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private ViewerJson() {}

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new ViewerFault(
          "the message is not JSON, or is nested more than " + MAX_NESTING + " deep");
    }
  }

  /** A message's {@code views}, in their order. */
  public static Set<String> views(JsonNode message) {
    JsonNode views = message.path("views");
    if (!views.isArray() || !views.valueStream().allMatch(JsonNode::isTextual)) {
      throw new ViewerFault("\"views\" must be a list of view names");
    }
    Set<String> names = new LinkedHashSet<>();
    views.forEach(view -> names.add(view.asText()));
    return names;
  }
}
