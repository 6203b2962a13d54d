package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Recipe.Dependency;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.server.common.WallClock;

/**
 * A stream with a real one's structure and filler for pictures. Recipes name only a view's parent
 * and its own plate, so that whoever serves it has to follow them all the way.
 */
public final class SyntheticStream {
  public static final int FPS = 10;
  public static final int GROUP_LENGTH = 5;
  public static final int PLATE_INTERVAL = 3;

  /** cam4 is the root, and cam0 refers to cam4, cam3 and cam1. */
  public static final List<Integer> EIGHT_NODES = List.of(7, 3, 5, 1, 0, 4, 2, 6);

  private static final Size SIZE = new Size(64, 48);

  private final StreamSink sink;
  private final Bytes filler;
  private Catalog catalog;
  private long frame;
  private long firstGroup;

  public SyntheticStream(StreamSink sink, int pictureBytes) {
    this.sink = sink;
    filler = new Bytes(new byte[pictureBytes]);
    filler.array()[3] = 1;
    catalog = catalog(0, EIGHT_NODES);
    sink.announce(catalog);
  }

  private static Catalog catalog(int epoch, List<Integer> nodes) {
    List<View> views = new ArrayList<>();
    List<Track> tracks = new ArrayList<>();
    for (int index = 0; index < nodes.size(); index++) {
      Camera camera =
          new Camera(SIZE, new Intrinsics(60, 60, 32, 24), Mat3.IDENTITY, new Vec3(index, 0, 0));
      views.add(new View("cam" + index, camera, index, new Rect(0, 0, 64, 48)));
      tracks.add(new Track(Track.MULTIVIEW, "cam" + index, TrackKind.COLOUR, SIZE));
      tracks.add(new Track(Track.MULTIVIEW, "cam" + index, TrackKind.DEPTH, SIZE));
    }
    ViewRig rig =
        new ViewRig(Layout.LINEAR, views, null, false, new Vec3(0, -1, 0), new DepthRange(1, 9));
    return new Catalog(
        epoch,
        "test",
        FPS,
        GROUP_LENGTH,
        rig,
        new Hypercube(nodes, Hypercube.PathRule.SMALLEST_SUM),
        tracks);
  }

  /** Finishes the group, and goes on with other views. */
  public void renumber(List<Integer> nodes) {
    publish(Math.floorMod(-frame, GROUP_LENGTH));
    firstGroup = frame / GROUP_LENGTH;
    catalog = catalog(catalog.epoch() + 1, nodes);
    sink.announce(catalog);
  }

  public void publish(int instants) {
    for (int count = 0; count < instants; count++, frame++) {
      long group = frame / GROUP_LENGTH;
      int index = (int) (frame % GROUP_LENGTH);
      long plateGroup = group - (group - firstGroup) % PLATE_INTERVAL;
      List<CodedPicture> pictures = new ArrayList<>();
      for (int view : rootFirst()) {
        if (index % 2 == 0) {
          pictures.add(
              new CodedPicture(
                  2 * view + 1,
                  index == 0 ? header(view, TrackKind.DEPTH, group, plateGroup) : null,
                  filler));
        }
        pictures.add(
            new CodedPicture(
                2 * view,
                index == 0 ? header(view, TrackKind.COLOUR, group, plateGroup) : null,
                filler));
      }
      Stamp stamp =
          new Stamp(
              catalog.epoch(),
              group,
              index,
              index,
              frame,
              frame * 1_000_000 / FPS,
              WallClock.nowUs(),
              group == plateGroup);
      sink.publish(new CodedInstant(stamp, pictures));
    }
  }

  private List<Integer> rootFirst() {
    List<Integer> nodes = catalog.hypercube().nodes();
    return IntStream.range(0, nodes.size())
        .boxed()
        .sorted(Comparator.comparing(nodes::get))
        .toList();
  }

  private GroupHeader header(int view, TrackKind kind, long group, long plateGroup) {
    List<Dependency> needs = new ArrayList<>();
    List<Integer> references = catalog.hypercube().references(view);
    if (!references.isEmpty()) {
      needs.add(new Dependency("cam" + references.get(references.size() - 1), kind, group));
      if (kind == TrackKind.COLOUR) {
        needs.add(new Dependency("cam" + view, TrackKind.DEPTH, group));
      }
    }
    // Some views do without their plate, which is then needed only by way of another's.
    if (group != plateGroup && view % 2 == 0) {
      needs.add(new Dependency("cam" + view, kind, plateGroup));
    }
    return new GroupHeader(
        filler,
        needs.isEmpty() ? Recipe.NONE : new Recipe(Recipe.Method.WARP, 0, needs, Bytes.EMPTY));
  }
}
