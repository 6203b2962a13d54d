package org.ringside.server.labelling.page;

import static org.ringside.server.labelling.project.LabelJson.NODES;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Iterator;
import java.util.List;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.Figure;
import org.ringside.server.cues.Scene;
import org.ringside.server.cues.Stage;
import org.ringside.server.cues.cutout.Stroke;
import org.ringside.server.cues.outline.Outline;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Scenes;
import org.ringside.server.labelling.project.LabelJson;
import org.ringside.server.labelling.project.Project;
import org.ringside.server.labelling.project.Subject;
import org.ringside.server.labelling.project.Tracks;

/** All that the page draws over one frame, and the frame's depth. */
final class FrameJson {
  private FrameJson() {}

  static ObjectNode of(Project project, Tracks tracks, int frame) {
    Picture picture = tracks.picture(frame);
    Scenes scenes = new Scenes(tracks.labels(project));
    if (frame > 0 && project.stageAt(frame) == null) {
      scenes.comeFrom(tracks.picture(frame - 1));
    }
    Scene scene = scenes.next(frame, picture);
    ObjectNode node =
        NODES.objectNode().put("frame", frame).put("nearness", nearness(scene, picture));
    ArrayNode objects = node.putArray("objects");
    Iterator<Figure> figures = scene.figures().iterator();
    for (Subject subject : project.subjects()) {
      ObjectNode object = objects.addObject().put("id", subject.id());
      Shape shape = tracks.shape(subject, frame);
      ArrayNode outlines = object.putArray("outlines");
      for (Outline outline : shape.outlines()) {
        outlines.add(path(outline.points().toArray()));
      }
      Subject.Keyframe key = subject.keys().get(frame);
      List<Stroke> strokes = key == null ? List.of() : key.strokes();
      object.putArray("strokes").addAll(strokes.stream().map(LabelJson::of).toList());
      if (!shape.isEmpty()) {
        Figure figure = figures.next();
        object
            .put("nearness", figure.pose().nearness())
            .set("ground", LabelJson.of(figure.pose().ground()));
      }
    }
    Stage stage = project.stageAt(frame);
    ObjectNode backdrop = node.putObject("stage").put("from", project.stageStart(frame));
    backdrop.set("points", LabelJson.ofStage(stage == null ? List.of() : stage.points()));
    ArrayNode triangles = backdrop.putArray("triangles");
    if (stage != null) {
      stage.triangles().forEach(corners -> triangles.add(LabelJson.ofStage(corners)));
    }
    return node;
  }

  /** A byte for each pixel, which JSON carries as Base64. */
  private static byte[] nearness(Scene scene, Picture picture) {
    float[] values = new float[picture.size().area()];
    scene.paint(picture, values);
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.round(values[i]);
    }
    return bytes;
  }

  static ArrayNode path(int[] points) {
    ArrayNode path = NODES.arrayNode();
    for (int point : points) {
      path.add(LabelJson.of(point));
    }
    return path;
  }
}
