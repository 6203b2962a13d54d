package org.ringside.server.labelling.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;
import org.ringside.server.cues.Stage;
import org.ringside.server.cues.cutout.Colours;
import org.ringside.server.cues.cutout.Enlarging;
import org.ringside.server.cues.cutout.Follower;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Footage;
import org.ringside.server.labelling.Labels;
import org.ringside.server.labelling.Labels.Item;

/** The objects' shapes between their keys, worked out when they are asked for and then kept. */
public final class Tracks {
  private static final int KEPT_TRACKS = 3 * Project.MOST_SUBJECTS;
  private static final int KEPT_PIXELS = 60_000_000;

  private record Start(int frame, Shape shape) {}

  private final class Track {
    final Start start;
    final List<Shape> shapes = new ArrayList<>();
    final Follower follower;

    Track(Start start) {
      this.start = start;
      shapes.add(start.shape);
      follower = new Follower(Colours.of(picture(start.frame)), start.shape);
    }

    /** The first frame whose shape is not known. An object that is lost stays lost. */
    int next() {
      return shapes.get(shapes.size() - 1).isEmpty()
          ? Integer.MAX_VALUE
          : start.frame + shapes.size();
    }
  }

  private final Footage footage;
  private final Size size;
  private final Map<Start, Track> tracks = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Integer, Picture> pictures = new LinkedHashMap<>(16, 0.75f, true);

  /** Nothing else may read {@code footage} from now on. */
  public Tracks(Footage footage, Size size) {
    this.footage = footage;
    this.size = size;
  }

  /** At the labels' size. */
  public synchronized Picture picture(int frame) {
    Picture picture = pictures.computeIfAbsent(frame, unused -> footage.picture(frame, size));
    keepLatest(pictures, KEPT_PIXELS / size.area());
    return picture;
  }

  private static void keepLatest(Map<?, ?> cache, int count) {
    if (cache.size() > count) {
      cache.remove(cache.keySet().iterator().next());
    }
  }

  /** Follows objects towards a frame for as long as it may, and says how far all are known. */
  public synchronized int follow(List<Subject> subjects, int frame, BooleanSupplier mayGoOn) {
    List<Track> wanted = new ArrayList<>();
    for (Subject subject : subjects) {
      Track track = trackOf(subject, frame);
      if (track != null && !wanted.contains(track)) {
        wanted.add(track);
      }
    }
    while (true) {
      int next = wanted.stream().map(Track::next).min(Comparator.naturalOrder()).orElse(frame + 1);
      if (next > frame || !mayGoOn.getAsBoolean()) {
        return Math.min(frame, next - 1);
      }
      Colours colours = Colours.of(picture(next));
      List<Track> due = wanted.stream().filter(track -> track.next() == next).toList();
      Workers.forEach(due.size(), i -> due.get(i).shapes.add(due.get(i).follower.follow(colours)));
    }
  }

  /** Null where there is nothing to follow. */
  private @Nullable Track trackOf(Subject subject, int frame) {
    Map.Entry<Integer, Subject.Keyframe> key = subject.keys().floorEntry(frame);
    if (key == null || key.getKey() == frame || key.getValue().shape().isEmpty()) {
      return null;
    }
    Track track =
        tracks.computeIfAbsent(new Start(key.getKey(), key.getValue().shape()), Track::new);
    keepLatest(tracks, KEPT_TRACKS);
    return track;
  }

  /** Empty where the object is absent. */
  public synchronized Shape shape(Subject subject, int frame) {
    follow(List.of(subject), frame, () -> true);
    Track track = trackOf(subject, frame);
    if (track != null) {
      return track.shapes.get(Math.min(frame - track.start.frame, track.shapes.size() - 1));
    }
    Subject.Keyframe key = subject.keys().get(frame);
    return key == null ? Shape.EMPTY : key.shape();
  }

  /** The project's labels, at the size of whatever pictures they are asked for. */
  public Labels labels(Project project) {
    return new Labels() {
      @Override
      public List<Item> items(int frame, Picture picture) {
        follow(project.subjects(), frame, () -> true);
        boolean reduced = !picture.size().equals(size) && !project.subjects().isEmpty();
        Colours colours = reduced ? Colours.of(picture) : null;
        List<Item> items = new ArrayList<>();
        for (Subject subject : project.subjects()) {
          Shape small = shape(subject, frame);
          Shape shape = colours == null ? small : Enlarging.enlarged(small, size, colours);
          if (!shape.isEmpty()) {
            items.add(
                subject.item(
                    shape, picture.size(), (double) picture.size().width() / size.width()));
          }
        }
        return items;
      }

      @Override
      public @Nullable Stage stage(int frame) {
        return project.stageAt(frame);
      }
    };
  }
}
