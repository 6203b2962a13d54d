package org.ringside.server.calibration.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.calibration.check.RigCheck.Entry;

/** A rig's check, in words or as JSON. */
public final class RigReport {
  private static final String LEGEND =
      """
      moved, turned  from the camera to its view; moves are in the calibration's unit
      gap            the widest hole that the move can open beside a near object
      kept           how much of their picture the camera and its view share
      node           the view's number on the hypercube; it is predicted from its references\
      """;

  private RigReport() {}

  public static String text(RigCheck check, PictureCheck pictures) {
    List<String> lines = new ArrayList<>();
    lines.add(check.name() + ": " + check.summary());
    check.plan().explanation().forEach(sentence -> lines.add("  " + sentence));
    lines.add(
        String.format(
            Locale.ROOT,
            "  The views hold depth from %.4g to %.4g. From left to right: %s.",
            check.views().depthRange().near(),
            check.views().depthRange().far(),
            String.join(", ", check.views().names())));
    int nameWidth = check.views().names().stream().mapToInt(String::length).reduce(6, Math::max);
    String name = "%-" + nameWidth + "s";
    lines.add("");
    lines.add(name.formatted("camera") + "      moved  turned       gap  kept  node  references");
    for (Entry entry : check.cameras()) {
      lines.add(
          String.format(
              Locale.ROOT,
              name + " %10.4f %6.1f° %6.1f px %4.0f%% %5d  %s",
              entry.view().name(),
              entry.cost().moved(),
              Math.toDegrees(entry.cost().turnedRadians()),
              gapPx(entry),
              100 * entry.cost().keptShare(),
              entry.node(),
              entry.node() == 0 ? "(root)" : String.join(", ", references(check, entry))));
    }
    return String.join("\n", lines) + "\n\n" + LEGEND + pictures.text();
  }

  public static String json(RigCheck check, PictureCheck pictures) {
    ViewRig views = check.views();
    Circle circle = views.circle();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("name", check.name()).put("layout", views.layout().key());
    if (circle == null) {
      json.putNull("radius").putNull("centre");
    } else {
      put(json.put("radius", circle.radius()), "centre", circle.centre());
    }
    put(json.put("closed", views.closed()), "up", views.up());
    json.putArray("size").add(views.size().width()).add(views.size().height());
    json.putArray("depth_range").add(views.depthRange().near()).add(views.depthRange().far());
    put(json, "order", views.names());
    put(json, "explanation", check.plan().explanation());
    put(json, "warnings", warnings(check, pictures));
    pictures.describeFindings(json);
    ArrayNode cameras = json.putArray("cameras");
    for (Entry entry : check.cameras()) {
      ObjectNode camera = cameras.addObject().put("name", entry.view().name());
      put(camera, "position", entry.real().position());
      put(camera.put("node", entry.node()), "references", references(check, entry));
      camera
          .put("moved", entry.cost().moved())
          .put("turned_degrees", Math.toDegrees(entry.cost().turnedRadians()))
          .put("gap_px", gapPx(entry))
          .put("kept", entry.cost().keptShare());
      Rect valid = entry.view().valid();
      camera
          .putArray("valid")
          .add(valid.left())
          .add(valid.top())
          .add(valid.right())
          .add(valid.bottom());
      pictures.describe(entry.view().name(), camera);
    }
    return json.toPrettyString();
  }

  public static List<String> warnings(RigCheck check, PictureCheck pictures) {
    return Stream.concat(check.warnings().stream(), pictures.warnings().stream()).toList();
  }

  private static double gapPx(Entry entry) {
    Size size = entry.view().camera().size();
    return entry.cost().uncoveredShare() * Math.max(size.width(), size.height());
  }

  private static List<String> references(RigCheck check, Entry entry) {
    return entry.references().stream().map(i -> check.views().views().get(i).name()).toList();
  }

  private static void put(ObjectNode json, String key, Vec3 vector) {
    json.putArray(key).add(vector.x()).add(vector.y()).add(vector.z());
  }

  private static void put(ObjectNode json, String key, List<String> texts) {
    texts.forEach(json.putArray(key)::add);
  }
}
