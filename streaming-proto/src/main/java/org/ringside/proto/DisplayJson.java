package org.ringside.proto;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.proto.Display.Lenticular;

/** An entry of a catalog's {@code displays}. */
final class DisplayJson {
  private DisplayJson() {}

  static void write(Display display, ObjectNode json) {
    json.put("name", display.name()).put("views", display.views());
    json.set("size", CatalogJson.array(display.size()));
    json.put("aspect", display.aspect()).put("columns", display.columns());
    if (display.tiled()) {
      json.put("tiled", true);
    }
    if (display.recorded()) {
      json.put("recorded", true);
    }
    Intrinsics intrinsics = display.intrinsics();
    json.putArray("focal").add(intrinsics.fx()).add(intrinsics.fy());
    json.putArray("principal").add(intrinsics.ox()).add(intrinsics.oy());
    json.put("step", display.step()).put("focus", display.focus());
    Lenticular lenses = display.lenticular();
    if (lenses != null) {
      json.putObject("lenticular")
          .put("pitch", lenses.pitchPx())
          .put("slope", lenses.slope())
          .put("offset", lenses.offset());
    }
  }

  static Display read(JsonNode json) {
    JsonNode lenses = json.get("lenticular");
    return new Display(
        json.required("name").asText(),
        json.required("views").asInt(),
        CatalogJson.size(json.required("size")),
        json.required("aspect").asDouble(),
        json.required("columns").asInt(),
        json.path("tiled").asBoolean(),
        json.path("recorded").asBoolean(),
        CatalogJson.intrinsics(json),
        json.required("step").asDouble(),
        json.required("focus").asDouble(),
        lenses == null
            ? null
            : new Lenticular(
                lenses.required("pitch").asDouble(),
                lenses.required("slope").asDouble(),
                lenses.required("offset").asDouble()));
  }
}
