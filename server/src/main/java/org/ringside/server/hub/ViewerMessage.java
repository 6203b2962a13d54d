package org.ringside.server.hub;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.proto.Track;

/** A text message from a viewer. */
sealed interface ViewerMessage {
  int MAX_NESTING = 16;
  Pattern USUAL_ACK = Pattern.compile("\\{\"type\":\"ack\",\"messages\":([1-9]\\d{0,15})}");

  ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  // Field names from outside must not pile up in a shared table.
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  record Select(String rendition, Set<String> views, boolean adapt, boolean sound)
      implements ViewerMessage {
    static final Select NOTHING = new Select(Track.MULTIVIEW, Set.of(), false, false);
  }

  record Ack(long messages) implements ViewerMessage {}

  static ViewerMessage parse(String text) {
    // Nearly all messages are these, and a crowd sends thousands a second.
    Matcher usual = USUAL_ACK.matcher(text);
    if (usual.matches()) {
      return new Ack(Long.parseLong(usual.group(1)));
    }
    JsonNode json;
    try {
      json = JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new ViewerFault(
          "the message is not JSON, or is nested more than " + MAX_NESTING + " deep");
    }
    if (!json.path("type").isTextual()) {
      throw new ViewerFault(
          "a message must be a JSON object with a \"type\" of \"select\" or \"ack\"");
    }
    String type = json.path("type").asText();
    return switch (type) {
      case "select" -> select(json);
      case "ack" -> ack(json.path("messages"));
      default ->
          throw new ViewerFault(
              "the message type "
                  + ViewerFault.quote(type)
                  + " is unknown; send \"select\" or \"ack\"");
    };
  }

  private static Select select(JsonNode json) {
    JsonNode rendition = json.path("rendition");
    JsonNode views = json.path("views");
    if (!views.isArray() || !views.valueStream().allMatch(JsonNode::isTextual)) {
      throw new ViewerFault("\"views\" must be a list of view names");
    }
    if (!rendition.isTextual() && !rendition.isMissingNode() && !rendition.isNull()) {
      throw new ViewerFault("\"rendition\" must be a rendition's name");
    }
    Set<String> names = new LinkedHashSet<>();
    views.forEach(view -> names.add(view.asText()));
    return new Select(
        rendition.asText(Track.MULTIVIEW), names, flag(json, "adapt"), flag(json, "sound"));
  }

  private static boolean flag(JsonNode json, String name) {
    if (json.hasNonNull(name) && !json.get(name).isBoolean()) {
      throw new ViewerFault('"' + name + "\" must be true or false");
    }
    return json.path(name).asBoolean();
  }

  private static Ack ack(JsonNode messages) {
    if (!messages.canConvertToExactIntegral()
        || !messages.canConvertToLong()
        || messages.asLong() < 0) {
      throw new ViewerFault("\"messages\" must be a count of the binary messages received");
    }
    return new Ack(messages.asLong());
  }
}
