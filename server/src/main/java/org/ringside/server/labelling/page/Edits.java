package org.ringside.server.labelling.page;

import static org.ringside.server.labelling.project.LabelJson.integer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ringside.server.cues.cutout.Colours;
import org.ringside.server.cues.cutout.Scribbles;
import org.ringside.server.cues.cutout.Stroke;
import org.ringside.server.cues.outline.Mending;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.project.LabelJson;
import org.ringside.server.labelling.project.Project;
import org.ringside.server.labelling.project.Subject;
import org.ringside.server.labelling.project.Subject.Keyframe;
import org.ringside.server.labelling.project.Subject.Offset;
import org.ringside.server.labelling.project.Subject.Stance;
import org.ringside.server.labelling.project.Tracks;

/** What each of the page's edits does to a project. A bad one is an IllegalArgumentException. */
record Edits(Project project, Tracks tracks, JsonNode edit) {
  private static final int MOST_ANCHORS = 200;
  private static final int MOST_STROKES = 500;

  Project apply() {
    String type = edit.path("type").asText();
    return switch (type) {
      case "add" -> project.with(newSubject());
      case "remove" -> project.without(subject().id());
      case "describe" -> described(subject().stance().ground());
      case "ground" -> described(ground());
      case "stroke" -> project.with(stroked());
      case "scissors" -> withKey(mended());
      case "end" -> withKey(new Keyframe(Shape.EMPTY, List.of(), true));
      case "forget" -> project.with(subject().withKey(frame(), null));
      case "stage" -> project.withStage(project.stageStart(frame()), LabelJson.stagePoints(edit));
      case "newStage" -> project.withStage(frame(), LabelJson.stagePoints(edit));
      case "dropStage" -> project.withStage(project.stageStart(frame()), null);
      default -> throw new IllegalArgumentException("there is no such edit");
    };
  }

  private int frame() {
    return integer(edit, "frame", 0, project.frames() - 1);
  }

  private Subject subject() {
    return project.subjects().stream()
        .filter(subject -> subject.id() == edit.path("object").asInt())
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("that object no longer exists"));
  }

  /** Drawing needs no object to be added first. */
  private Subject subjectToDraw() {
    return project.subjects().isEmpty() ? newSubject() : subject();
  }

  private Subject newSubject() {
    if (project.subjects().size() == Project.MOST_SUBJECTS) {
      throw new IllegalArgumentException(
          "a project takes up to " + Project.MOST_SUBJECTS + " objects");
    }
    int id = project.subjects().stream().mapToInt(Subject::id).max().orElse(0) + 1;
    return new Subject(id, "Object " + id, Stance.UPRIGHT, new TreeMap<>());
  }

  private Project described(@Nullable Offset ground) {
    Subject old = subject();
    return project.with(
        new Subject(old.id(), LabelJson.name(edit), LabelJson.stance(edit, ground), old.keys()));
  }

  private @Nullable Offset ground() {
    if (!edit.hasNonNull("point")) {
      return null;
    }
    Shape shape = tracks.shape(subject(), frame());
    if (shape.isEmpty()) {
      throw new IllegalArgumentException("the object is not in this frame; paint on it first");
    }
    return Offset.of(LabelJson.point(edit.path("point"), project.size()), shape);
  }

  private Project withKey(Keyframe key) {
    return project.with(subjectToDraw().withKey(frame(), key));
  }

  /** The key at this frame, or the one that the followed shape would make. */
  private Keyframe keyHere() {
    Shape shape = tracks.shape(subjectToDraw(), frame());
    return subjectToDraw()
        .keys()
        .getOrDefault(frame(), new Keyframe(shape, List.of(), shape.isEmpty()));
  }

  private Subject stroked() {
    Keyframe old = keyHere();
    if (old.strokes().size() >= MOST_STROKES) {
      throw new IllegalArgumentException(
          "an object takes up to " + MOST_STROKES + " strokes in a frame");
    }
    List<Stroke> strokes = new ArrayList<>(old.strokes());
    strokes.add(LabelJson.stroke(edit, project.size()));
    Colours colours = Colours.of(tracks.picture(frame()));
    Shape shape =
        old.byStrokesAlone()
            ? Scribbles.segment(colours, strokes)
            : Scribbles.correct(colours, old.shape(), strokes);
    return subjectToDraw().withKey(frame(), new Keyframe(shape, strokes, old.byStrokesAlone()));
  }

  private Keyframe mended() {
    Keyframe old = keyHere();
    return new Keyframe(mending().mend(old.shape(), anchors()), old.strokes(), false);
  }

  Mending mending() {
    return new Mending(tracks.picture(frame()));
  }

  List<Integer> anchors() {
    return LabelJson.list(
        edit, "anchors", 2, MOST_ANCHORS, pair -> LabelJson.point(pair, project.size()));
  }
}
