package org.ringside.server.labelling.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.ringside.server.labelling.Footage;
import org.ringside.server.labelling.project.LabelJson;
import org.ringside.server.labelling.project.Project;
import org.ringside.server.labelling.project.ProjectFile;
import org.ringside.server.labelling.project.Subject;
import org.ringside.server.labelling.project.Tracks;
import org.ringside.server.media.PictureFiles;

/** A project being worked on, which is saved after every change. One thread uses it. */
final class Workbench {
  private static final int MOST_UNDO_STEPS = 500;

  /** Following goes on for this long in one request, so that other requests get their turn. */
  private static final long SLICE_NANOS = 250_000_000;

  private final Footage footage;
  private final Path file;
  private final Tracks tracks;
  private final Deque<Project> earlier = new ArrayDeque<>();
  private final Deque<Project> undone = new ArrayDeque<>();
  private Project project;

  Workbench(Footage footage, Path file) {
    this.footage = footage;
    this.file = file;
    project = ProjectFile.read(file, footage);
    tracks = new Tracks(footage, project.size());
  }

  Project project() {
    return project;
  }

  Tracks tracks() {
    return tracks;
  }

  /** An edit that cannot be saved changes nothing. */
  ObjectNode edit(JsonNode edit) {
    switch (edit.path("type").asText()) {
      case "undo" -> move(earlier, undone);
      case "redo" -> move(undone, earlier);
      default -> {
        Project edited = new Edits(project, tracks, edit).apply();
        if (!edited.equals(project)) {
          replaceBy(edited, earlier);
          undone.clear();
        }
      }
    }
    return describe();
  }

  private void move(Deque<Project> from, Deque<Project> to) {
    if (!from.isEmpty()) {
      replaceBy(from.element(), to);
      from.pop();
    }
  }

  private void replaceBy(Project next, Deque<Project> history) {
    ProjectFile.write(next, file);
    history.push(project);
    project = next;
    if (history.size() > MOST_UNDO_STEPS) {
      history.removeLast();
    }
  }

  ObjectNode describe() {
    ObjectNode node = LabelJson.NODES.objectNode();
    node.put("name", String.valueOf(footage.path().toAbsolutePath().normalize().getFileName()));
    node.put("file", file.toString()).put("frames", project.frames()).put("fps", footage.fps());
    node.putArray("size").add(project.size().width()).add(project.size().height());
    node.put("canUndo", !earlier.isEmpty()).put("canRedo", !undone.isEmpty());
    ArrayNode objects = node.putArray("objects");
    for (Subject subject : project.subjects()) {
      ObjectNode object =
          LabelJson.of(subject).put("hasOwnGround", subject.stance().ground() != null);
      subject.keys().keySet().forEach(object.putArray("keys")::add);
      objects.add(object);
    }
    return node;
  }

  /** The frame with its labels, or how far following has got towards it. */
  ObjectNode frame(int frame) {
    long endNanos = System.nanoTime() + SLICE_NANOS;
    int reached =
        tracks.follow(project.subjects(), checked(frame), () -> System.nanoTime() - endNanos < 0);
    return reached < frame
        ? LabelJson.NODES.objectNode().put("followedTo", reached)
        : FrameJson.of(project, tracks, frame);
  }

  byte[] picture(int frame) {
    return PictureFiles.png(tracks.picture(checked(frame)));
  }

  ArrayNode wire(JsonNode request) {
    Edits cut = new Edits(project, tracks, request);
    return FrameJson.path(cut.mending().wire(cut.anchors()));
  }

  private int checked(int frame) {
    if (frame < 0 || frame >= project.frames()) {
      throw new IllegalArgumentException("there is no frame " + frame);
    }
    return frame;
  }
}
