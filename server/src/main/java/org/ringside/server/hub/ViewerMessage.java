package org.ringside.server.hub;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.proto.Track;

/** A text message from a viewer. */
sealed interface ViewerMessage {
  Pattern USUAL_ACK = Pattern.compile("\\{\"type\":\"ack\",\"messages\":([1-9]\\d{0,15})}");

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
    JsonNode json = ViewerJson.parse(text);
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
    Set<String> views = ViewerJson.views(json);
    if (!rendition.isTextual() && !rendition.isMissingNode() && !rendition.isNull()) {
      throw new ViewerFault("\"rendition\" must be a rendition's name");
    }
    return new Select(
        rendition.asText(Track.MULTIVIEW), views, flag(json, "adapt"), flag(json, "sound"));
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
