package org.ringside.server.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.ringside.proto.Track;
import org.ringside.server.hub.ViewerFault;
import org.ringside.server.hub.ViewerJson;

/**
 * A viewer's request for groups.
 *
 * @param frame the first group is the first with this frame or a later one
 * @param held by group, the tracks whose anchors the viewer has already
 */
record Fetch(
    long frame,
    int groups,
    String rendition,
    Set<String> views,
    boolean sound,
    Map<Long, BitSet> held) {
  private static final int MAX_GROUPS = 32;
  private static final int MAX_TRACK = 4095;

  /** What one request may cost a transcoder, which other viewers are waiting for. */
  static final int MAX_TRANSCODED_VIEWS = 4;

  /** Throws {@link ViewerFault}. */
  static Fetch of(JsonNode json) {
    Set<String> views = ViewerJson.views(json);
    Map<Long, BitSet> held = new HashMap<>();
    for (JsonNode entry : json.path("held")) {
      BitSet tracks = new BitSet();
      entry.path("tracks").forEach(track -> tracks.set((int) whole("tracks", track, 0, MAX_TRACK)));
      held.put(whole("group", entry.path("group"), 0, Long.MAX_VALUE), tracks);
    }
    return new Fetch(
        whole("frame", json.path("frame"), 0, Long.MAX_VALUE),
        json.has("groups") ? (int) whole("groups", json.path("groups"), 1, MAX_GROUPS) : 1,
        json.path("rendition").asText(Track.MULTIVIEW),
        views,
        json.path("sound").asBoolean(),
        held);
  }

  static long whole(String name, JsonNode value, long least, long most) {
    if (!value.canConvertToExactIntegral()
        || !value.canConvertToLong()
        || value.asLong() < least
        || value.asLong() > most) {
      throw new ViewerFault(
          "\"%s\" must be a whole number from %d%s"
              .formatted(name, least, most == Long.MAX_VALUE ? " on" : " to " + most));
    }
    return value.asLong();
  }
}
