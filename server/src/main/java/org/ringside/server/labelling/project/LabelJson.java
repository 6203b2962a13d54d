package org.ringside.server.labelling.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.Pose;
import org.ringside.server.cues.Stage;
import org.ringside.server.cues.cutout.Stroke;
import org.ringside.server.cues.outline.Points;
import org.ringside.server.labelling.project.Subject.Offset;
import org.ringside.server.labelling.project.Subject.Stance;

/**
 * The JSON that the project file and the page have in common. Reading throws {@link
 * IllegalArgumentException}, with the cause in words.
 */
public final class LabelJson {
  public static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int MOST_RADIUS_PX = 64;
  private static final int MOST_STROKE_POINTS = 4096;

  private LabelJson() {}

  public static int integer(JsonNode owner, String key, int least, int most) {
    return whole(owner.path(key), '"' + key + '"', least, most);
  }

  static int whole(JsonNode value, String name, int least, int most) {
    if (!value.canConvertToExactIntegral()
        || !value.canConvertToInt()
        || value.intValue() < least
        || value.intValue() > most) {
      throw new IllegalArgumentException(
          "%s must be a whole number from %d to %d".formatted(name, least, most));
    }
    return value.intValue();
  }

  public static <T> List<T> list(
      JsonNode owner, String key, int least, int most, Function<JsonNode, T> item) {
    JsonNode array = owner.path(key);
    if (!array.isArray() || array.size() < least || array.size() > most) {
      throw new IllegalArgumentException(
          "\"%s\" must be a list of %d to %d".formatted(key, least, most));
    }
    List<T> items = new ArrayList<>();
    array.forEach(each -> items.add(item.apply(each)));
    return items;
  }

  public static int point(JsonNode pair, Size size) {
    return Points.at(
        whole(pair.path(0), "a point's x", 0, size.width() - 1),
        whole(pair.path(1), "a point's y", 0, size.height() - 1));
  }

  public static ArrayNode of(int point) {
    return NODES.arrayNode().add(Points.x(point)).add(Points.y(point));
  }

  public static String name(JsonNode owner) {
    String name = owner.path("name").asText().strip();
    if (name.isEmpty() || name.length() > Subject.MOST_NAME_LENGTH) {
      throw new IllegalArgumentException(
          "a name takes 1 to " + Subject.MOST_NAME_LENGTH + " characters");
    }
    return name;
  }

  public static Stroke stroke(JsonNode stroke, Size size) {
    return new Stroke(
        stroke.path("onObject").asBoolean(),
        integer(stroke, "radius", 0, MOST_RADIUS_PX),
        list(stroke, "points", 1, MOST_STROKE_POINTS, pair -> point(pair, size)));
  }

  public static ObjectNode of(Stroke stroke) {
    ObjectNode node =
        NODES.objectNode().put("onObject", stroke.onObject()).put("radius", stroke.radiusPx());
    node.putArray("points").addAll(stroke.points().stream().map(LabelJson::of).toList());
    return node;
  }

  public static Stance stance(JsonNode owner, @Nullable Offset ground) {
    return new Stance(
        owner.hasNonNull("nearness") ? integer(owner, "nearness", 0, Pose.NEAREST) : null,
        ground,
        integer(owner, "turn", -Pose.MOST_DEGREES, Pose.MOST_DEGREES),
        integer(owner, "lean", -Pose.MOST_DEGREES, Pose.MOST_DEGREES));
  }

  /** Its id, name and stance, without the ground point. */
  public static ObjectNode of(Subject subject) {
    Stance stance = subject.stance();
    return NODES
        .objectNode()
        .put("id", subject.id())
        .put("name", subject.name())
        .put("nearness", stance.nearness())
        .put("turn", stance.turnDegrees())
        .put("lean", stance.leanDegrees());
  }

  /** None, or those of a whole stage. */
  public static List<Stage.Point> stagePoints(JsonNode owner) {
    List<Stage.Point> points =
        list(
            owner,
            "points",
            0,
            Stage.MOST_POINTS,
            triple ->
                new Stage.Point(
                    ofStagePoint(triple.path(0)),
                    ofStagePoint(triple.path(1)),
                    ofStagePoint(triple.path(2))));
    return points.isEmpty() ? points : new Stage(points).points();
  }

  private static int ofStagePoint(JsonNode number) {
    return whole(number, "each number of a stage's point", 0, Stage.SPAN);
  }

  public static ArrayNode ofStage(List<Stage.Point> points) {
    ArrayNode array = NODES.arrayNode();
    points.forEach(point -> array.addArray().add(point.x()).add(point.y()).add(point.nearness()));
    return array;
  }
}
