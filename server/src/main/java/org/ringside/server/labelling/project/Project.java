package org.ringside.server.labelling.project;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.Stage;
import org.ringside.server.labelling.Footage;

/**
 * All that the user has said about some footage. An edit makes a new one, so undoing is going back.
 *
 * @param size of the pictures that were labelled, which for large footage are reduced
 * @param stages each holds from its frame to the next one's; no points mean the automatic estimate
 */
public record Project(
    Size size,
    int frames,
    List<Subject> subjects,
    NavigableMap<Integer, List<Stage.Point>> stages) {
  public static final int MOST_SUBJECTS = 16;
  private static final int LONGEST_SIDE_PX = 960;

  public Project {
    subjects = List.copyOf(subjects);
    stages = Collections.unmodifiableNavigableMap(new TreeMap<>(stages));
  }

  public static Project blank(Footage footage) {
    Size full = footage.size();
    double scale = Math.min(1, (double) LONGEST_SIDE_PX / Math.max(full.width(), full.height()));
    Size size =
        new Size(
            (int) Math.max(2, Math.round(full.width() * scale)),
            (int) Math.max(2, Math.round(full.height() * scale)));
    return new Project(size, footage.frameCount(), List.of(), new TreeMap<>(Map.of(0, List.of())));
  }

  /** Null for the automatic estimate. */
  public @Nullable Stage stageAt(int frame) {
    List<Stage.Point> points = stages.getOrDefault(stageStart(frame), List.of());
    return points.isEmpty() ? null : new Stage(points);
  }

  /** The frame from which the background of this one holds. */
  public int stageStart(int frame) {
    Integer start = stages.floorKey(frame);
    return start == null ? 0 : start;
  }

  /** Null lets the stage before go on. */
  public Project withStage(int frame, @Nullable List<Stage.Point> points) {
    NavigableMap<Integer, List<Stage.Point>> changed = new TreeMap<>(stages);
    changed.compute(frame, (unused, old) -> points);
    return new Project(size, frames, subjects, changed);
  }

  /** In place of the one with its id, if there is one. */
  public Project with(Subject subject) {
    List<Subject> all =
        Stream.concat(without(subject.id()).subjects.stream(), Stream.of(subject))
            .sorted(Comparator.comparingInt(Subject::id))
            .toList();
    return new Project(size, frames, all, stages);
  }

  public Project without(int id) {
    return new Project(
        size, frames, subjects.stream().filter(each -> each.id() != id).toList(), stages);
  }
}
