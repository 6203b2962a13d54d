package org.ringside.server.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.List;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Recorded;

/** The answers of {@code /api/streams}. */
final class StreamJson {
  private StreamJson() {}

  static String list(List<Hub> hubs) {
    ArrayNode streams = JsonNodeFactory.instance.arrayNode();
    hubs.forEach(hub -> streams.add(summary(hub)));
    return streams.toString();
  }

  static ObjectNode detail(Hub hub) {
    ObjectNode json = summary(hub);
    Catalog catalog = hub.catalog();
    return catalog == null
        ? json.putNull("catalog")
        : json.putRawValue("catalog", new RawValue(CatalogJson.write(catalog)));
  }

  static String error(String message) {
    return JsonNodeFactory.instance.objectNode().put("error", message).toString();
  }

  private static ObjectNode summary(Hub hub) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("name", hub.name());
    long frame = hub.latestFrame();
    json.put("ready", hub.isReady())
        .put("live", !hub.past().isAll())
        .put("ended", hub.hasEnded())
        .put("viewers", hub.viewerCount());
    if (frame >= 0) {
      json.put("frame", frame);
    }
    Recorded.Span span = hub.past().span();
    if (span != null) {
      json.putObject("recorded").put("first", span.firstFrame()).put("last", span.lastFrame());
    }
    Catalog catalog = hub.catalog();
    if (catalog != null) {
      ViewRig rig = catalog.rig();
      json.put("fps", catalog.fps())
          .put("layout", rig.layout().key())
          .put("sound", catalog.hasSound());
      json.putArray("size").add(rig.size().width()).add(rig.size().height());
      rig.names().forEach(json.putArray("views")::add);
    }
    return json;
  }
}
