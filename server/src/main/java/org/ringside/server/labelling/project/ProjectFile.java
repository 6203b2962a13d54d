package org.ringside.server.labelling.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.ringside.server.labelling.project.LabelJson.integer;
import static org.ringside.server.labelling.project.LabelJson.list;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Outline;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Footage;
import org.ringside.server.labelling.project.Subject.Keyframe;
import org.ringside.server.labelling.project.Subject.Offset;
import org.ringside.server.media.OutputFile;
import org.ringside.server.textfile.TreeFile;

/** A project as JSON. It holds the frames that were worked on; the rest are followed again. */
public final class ProjectFile {
  private static final String FORMAT = "ringside-cues";
  private static final int VERSION = 1;
  private static final int MOST_MEBIBYTES = 64;
  private static final int MOST_SIDE_PX = 1 << 14;

  private ProjectFile() {}

  /** A blank project if there is no file. */
  public static Project read(Path file, Footage footage) {
    Project blank = Project.blank(footage);
    if (!Files.exists(file)) {
      return blank;
    }
    try {
      return read(TreeFile.jsonNodes(file, MOST_MEBIBYTES), blank);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "cannot use the project %s: %s. Correct it, or name another file with --project."
              .formatted(file, e.getMessage()),
          e);
    }
  }

  private static Project read(JsonNode root, Project blank) {
    if (!root.path("format").asText().equals(FORMAT)) {
      throw new IllegalArgumentException("it was not saved by \"ringside cues\"");
    }
    int version = integer(root, "version", 1, Integer.MAX_VALUE);
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "it is of version %d, but this Ringside reads version %d".formatted(version, VERSION));
    }
    Size size =
        new Size(integer(root, "width", 1, MOST_SIDE_PX), integer(root, "height", 1, MOST_SIDE_PX));
    int frames = integer(root, "frames", 1, Integer.MAX_VALUE);
    if (!size.equals(blank.size()) || frames != blank.frames()) {
      throw new IllegalArgumentException(
          "it is for other footage, of %d frames labelled at %s".formatted(frames, size));
    }
    Project project =
        new Project(
            size, frames, List.of(), byFrame(root, "stages", frames, LabelJson::stagePoints));
    for (Subject subject :
        list(root, "objects", 0, Project.MOST_SUBJECTS, each -> subject(each, blank))) {
      project = project.with(subject);
    }
    return project;
  }

  private static Subject subject(JsonNode object, Project blank) {
    JsonNode ground = object.path("ground");
    return new Subject(
        integer(object, "id", 1, 1_000_000),
        LabelJson.name(object),
        LabelJson.stance(
            object,
            ground.isArray()
                ? new Offset(offsetPx(ground.path(0)), offsetPx(ground.path(1)))
                : null),
        byFrame(object, "keys", blank.frames(), key -> key(key, blank.size())));
  }

  private static int offsetPx(JsonNode value) {
    return LabelJson.whole(value, "each number of \"ground\"", -MOST_SIDE_PX, MOST_SIDE_PX);
  }

  private static Keyframe key(JsonNode key, Size size) {
    return new Keyframe(
        new Shape(
            list(
                key, "outlines", 0, size.area(), code -> Outline.ofChainCode(code.asText(), size))),
        list(key, "strokes", 0, size.area(), stroke -> LabelJson.stroke(stroke, size)),
        key.path("byStrokesAlone").asBoolean());
  }

  private static <T> NavigableMap<Integer, T> byFrame(
      JsonNode owner, String key, int frames, Function<JsonNode, T> item) {
    NavigableMap<Integer, T> items = new TreeMap<>();
    list(
            owner,
            key,
            0,
            frames,
            each -> Map.entry(integer(each, "frame", 0, frames - 1), item.apply(each)))
        .forEach(entry -> items.put(entry.getKey(), entry.getValue()));
    return items;
  }

  public static void write(Project project, Path file) {
    ObjectNode root = LabelJson.NODES.objectNode().put("format", FORMAT).put("version", VERSION);
    root.put("width", project.size().width()).put("height", project.size().height());
    root.put("frames", project.frames());
    ArrayNode stages = root.putArray("stages");
    project
        .stages()
        .forEach(
            (frame, points) ->
                stages.addObject().put("frame", frame).set("points", LabelJson.ofStage(points)));
    root.putArray("objects").addAll(project.subjects().stream().map(ProjectFile::json).toList());
    OutputFile.write(file, (root + "\n").getBytes(UTF_8));
  }

  private static ObjectNode json(Subject subject) {
    ObjectNode object = LabelJson.of(subject);
    Offset ground = subject.stance().ground();
    if (ground != null) {
      object.putArray("ground").add(ground.acrossPx()).add(ground.downPx());
    }
    ArrayNode keys = object.putArray("keys");
    subject
        .keys()
        .forEach(
            (frame, key) -> {
              ObjectNode node =
                  keys.addObject().put("frame", frame).put("byStrokesAlone", key.byStrokesAlone());
              node.putArray("strokes").addAll(key.strokes().stream().map(LabelJson::of).toList());
              ArrayNode outlines = node.putArray("outlines");
              key.shape().outlines().forEach(outline -> outlines.add(outline.chainCode()));
            });
    return object;
  }
}
