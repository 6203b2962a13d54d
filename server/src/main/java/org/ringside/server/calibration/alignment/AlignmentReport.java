package org.ringside.server.calibration.alignment;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;

/** Alignments in words or as JSON. */
public final class AlignmentReport {
  private AlignmentReport() {}

  /** Valid YAML, so that it can be pasted. */
  public static String text(Alignment alignment) {
    ObjectNode motion = motion(alignment.motion());
    return "# B = rotation A + translation. "
        + summary(alignment)
        + ".\nrotation: "
        + motion.get("rotation")
        + "\ntranslation: "
        + motion.get("translation");
  }

  /** A motion that is not trusted is kept apart, so that no script takes it by mistake. */
  public static String json(Alignment alignment) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (alignment.isTrusted()) {
      json.setAll(motion(alignment.motion()));
    } else {
      json.putNull("rotation")
          .putNull("translation")
          .set("guess", alignment.votes() > 0 ? motion(alignment.motion()) : null);
    }
    return figures(
            json.put("trusted", alignment.isTrusted()).put("doubt", alignment.doubt()), alignment)
        .toPrettyString();
  }

  public static String text(RigAlignment aligned) {
    return aligned.links().stream()
        .map(
            link -> link.camera() + " onto " + link.onto() + ": " + summary(link.alignment()) + ".")
        .collect(Collectors.joining("\n"));
  }

  public static String json(RigAlignment aligned) {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("trusted", aligned.doubts().isEmpty());
    ArrayNode cameras = json.putArray("cameras");
    aligned
        .links()
        .forEach(
            link ->
                figures(
                    cameras
                        .addObject()
                        .put("name", link.camera())
                        .put("trusted", true)
                        .put("onto", link.onto()),
                    link.alignment()));
    aligned
        .doubts()
        .forEach(
            (name, doubt) ->
                cameras.addObject().put("name", name).put("trusted", false).put("doubt", doubt));
    return json.toPrettyString();
  }

  private static String summary(Alignment alignment) {
    return String.format(
        Locale.ROOT,
        "%.0f%% of the surface is shared, to within %.3g; %d pieces voted for it",
        100 * alignment.overlap(),
        alignment.error(),
        alignment.votes());
  }

  private static ObjectNode figures(ObjectNode json, Alignment alignment) {
    return json.put("overlap", alignment.overlap())
        .put("error", alignment.error())
        .put("votes", alignment.votes());
  }

  private static ObjectNode motion(Rigid motion) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode rows = json.putArray("rotation");
    Stream.of(motion.rotation().row0(), motion.rotation().row1(), motion.rotation().row2())
        .forEach(row -> fill(rows.addArray(), row));
    fill(json.putArray("translation"), motion.translation());
    return json;
  }

  private static void fill(ArrayNode array, Vec3 vector) {
    array.add(vector.x()).add(vector.y()).add(vector.z());
  }
}
