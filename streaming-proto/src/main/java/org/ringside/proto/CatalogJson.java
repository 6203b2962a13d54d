package org.ringside.proto;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;

/** The catalog as JSON. Its numbers read back exactly, in Java and in JavaScript. */
public final class CatalogJson {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_SIDE_PX = 16384;
  private static final String SOUND = "sound";
  private static final String EQUIRECTANGULAR = "equirectangular";

  private CatalogJson() {}

  public static String write(Catalog catalog) {
    ViewRig rig = catalog.rig();
    ObjectNode json = JSON.createObjectNode();
    json.put("version", Catalog.FORMAT_VERSION)
        .put("epoch", catalog.epoch())
        .put("name", catalog.name());
    json.put("fps", catalog.fps()).put("groupLength", catalog.groupLength());
    json.put("layout", rig.layout().key()).put("closed", rig.closed()).set("up", array(rig.up()));
    json.putArray("depthRange").add(rig.depthRange().near()).add(rig.depthRange().far());
    Circle circle = rig.circle();
    if (circle != null) {
      ObjectNode entry = json.putObject("circle").put("radius", circle.radius());
      entry.set("centre", array(circle.centre()));
      entry.set("rotation", array(circle.worldToRig()));
    }
    json.putObject("hypercube")
        .put("dimension", catalog.hypercube().dimension())
        .put(
            "path",
            catalog.hypercube().pathRule().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    ArrayNode views = json.putArray("views");
    for (int index = 0; index < rig.views().size(); index++) {
      writeView(catalog, index, views.addObject());
    }
    ArrayNode renditions = json.putArray("renditions");
    catalog.renditions().forEach(name -> writeRendition(catalog, name, renditions.addObject()));
    ArrayNode tracks = json.putArray("tracks");
    for (Track track : catalog.tracks()) {
      tracks
          .addObject()
          .put("rendition", track.rendition())
          .put("view", track.view())
          .put("kind", track.kind().key())
          .set("size", array(track.size()));
    }
    if (catalog.hasSound()) {
      tracks
          .addObject()
          .put("rendition", SOUND)
          .put("view", "")
          .put("kind", SOUND)
          .put("codec", CodedSound.CODEC)
          .put("sampleRate", CodedSound.SAMPLE_RATE)
          .put("channels", CodedSound.CHANNELS);
    }
    for (View view : catalog.down()) {
      writePlace(
          view, rig.layout(), json.withArrayProperty("down").addObject().put("name", view.name()));
    }
    for (Display display : catalog.displays()) {
      DisplayJson.write(display, json.withArrayProperty("displays").addObject());
    }
    return json.toString();
  }

  private static void writeView(Catalog catalog, int index, ObjectNode json) {
    List<View> views = catalog.rig().views();
    View view = views.get(index);
    json.put("name", view.name()).put("node", catalog.hypercube().nodes().get(index));
    ArrayNode references = json.putArray("references");
    catalog.hypercube().references(index).forEach(other -> references.add(views.get(other).name()));
    writePlace(view, catalog.rig().layout(), json);
  }

  private static void writePlace(View view, Layout layout, ObjectNode json) {
    json.put("place", view.place());
    if (layout == Layout.CIRCULAR) {
      json.put("sin", StrictMath.sin(view.place())).put("cos", StrictMath.cos(view.place()));
    }
    Rect valid = view.valid();
    json.putArray("valid")
        .add(valid.left())
        .add(valid.top())
        .add(valid.right())
        .add(valid.bottom());
    Intrinsics lens = view.camera().intrinsics();
    ObjectNode camera = json.putObject("camera");
    if (view.camera().isSpherical()) {
      SphereCoverage coverage = SphereCoverage.of(view.camera());
      camera.put("projection", EQUIRECTANGULAR);
      camera.putArray("longitude").add(coverage.left()).add(coverage.right());
      camera.putArray("latitude").add(coverage.bottom()).add(coverage.top());
    }
    camera.set("size", array(view.camera().size()));
    camera.putArray("focal").add(lens.fx()).add(lens.fy());
    camera.putArray("principal").add(lens.ox()).add(lens.oy());
    camera.set("rotation", array(view.camera().worldToCamera()));
    camera.set("position", array(view.camera().position()));
  }

  private static void writeRendition(Catalog catalog, String name, ObjectNode json) {
    List<Track> colour =
        catalog.tracks().stream()
            .filter(track -> track.rendition().equals(name) && track.kind() == TrackKind.COLOUR)
            .toList();
    ArrayNode views = json.put("name", name).putArray("views");
    colour.forEach(track -> views.add(track.view()));
    json.set("size", array(colour.get(0).size()));
  }

  static ArrayNode array(Size size) {
    return JSON.createArrayNode().add(size.width()).add(size.height());
  }

  private static ArrayNode array(Vec3 v) {
    return JSON.createArrayNode().add(v.x()).add(v.y()).add(v.z());
  }

  private static ArrayNode array(Mat3 m) {
    return JSON.createArrayNode().add(array(m.row0())).add(array(m.row1())).add(array(m.row2()));
  }

  public static Catalog read(String text) {
    try {
      return read(JSON.readTree(text));
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new FormatException("the catalog is malformed: " + e.getMessage(), e);
    }
  }

  private static Catalog read(JsonNode json) {
    int version = json.required("version").asInt();
    if (version != Catalog.FORMAT_VERSION) {
      throw new FormatException(
          "it has format version %d, and this Ringside reads version %d; use a newer Ringside"
              .formatted(version, Catalog.FORMAT_VERSION));
    }
    List<View> views = new ArrayList<>();
    List<Integer> nodes = new ArrayList<>();
    for (JsonNode view : json.required("views")) {
      views.add(readView(view));
      nodes.add(view.required("node").asInt());
    }
    JsonNode circle = json.get("circle");
    JsonNode range = json.required("depthRange");
    ViewRig rig =
        new ViewRig(
            constant(Layout.class, json.required("layout")),
            views,
            circle == null
                ? null
                : new Circle(
                    vector(circle.required("centre")),
                    circle.required("radius").asDouble(),
                    matrix(circle.required("rotation"))),
            json.required("closed").asBoolean(),
            vector(json.required("up")),
            new DepthRange(number(range, 0), number(range, 1)));
    List<Track> tracks = new ArrayList<>();
    boolean hasSound = false;
    for (JsonNode track : json.required("tracks")) {
      if (track.required("kind").asText().equals(SOUND)) {
        hasSound = true;
        continue;
      }
      tracks.add(
          new Track(
              track.required("rendition").asText(),
              track.required("view").asText(),
              constant(TrackKind.class, track.required("kind")),
              size(track.required("size"))));
    }
    return new Catalog(
        json.required("epoch").asInt(),
        json.required("name").asText(),
        json.required("fps").asDouble(),
        json.required("groupLength").asInt(),
        rig,
        new Hypercube(
            nodes, constant(Hypercube.PathRule.class, json.requiredAt("/hypercube/path"))),
        tracks,
        json.path("down").valueStream().map(CatalogJson::readView).toList(),
        hasSound,
        json.path("displays").valueStream().map(DisplayJson::read).toList());
  }

  private static View readView(JsonNode json) {
    JsonNode camera = json.required("camera");
    JsonNode valid = json.required("valid");
    return new View(
        json.required("name").asText(),
        new Camera(
            size(camera.required("size")),
            intrinsics(camera),
            camera.path("projection").asText().equals(EQUIRECTANGULAR)
                ? Distortion.EQUIRECTANGULAR
                : Distortion.NONE,
            matrix(camera.required("rotation")),
            vector(camera.required("position"))),
        json.required("place").asDouble(),
        new Rect(
            (int) number(valid, 0),
            (int) number(valid, 1),
            (int) number(valid, 2),
            (int) number(valid, 3)));
  }

  static Intrinsics intrinsics(JsonNode json) {
    JsonNode focal = json.required("focal");
    JsonNode principal = json.required("principal");
    return new Intrinsics(
        number(focal, 0), number(focal, 1), number(principal, 0), number(principal, 1));
  }

  private static <E extends Enum<E>> E constant(Class<E> type, JsonNode json) {
    return Enum.valueOf(type, json.asText().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private static double number(JsonNode array, int index) {
    return array.required(index).asDouble();
  }

  static Size size(JsonNode json) {
    if (Math.max(number(json, 0), number(json, 1)) > MAX_SIDE_PX) {
      throw new IllegalArgumentException(
          "a size of " + json + " is past " + MAX_SIDE_PX + " a side");
    }
    return new Size((int) number(json, 0), (int) number(json, 1));
  }

  private static Vec3 vector(JsonNode json) {
    return new Vec3(number(json, 0), number(json, 1), number(json, 2));
  }

  private static Mat3 matrix(JsonNode json) {
    return new Mat3(vector(json.required(0)), vector(json.required(1)), vector(json.required(2)));
  }
}
