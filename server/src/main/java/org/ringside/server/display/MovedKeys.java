package org.ringside.server.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.Shrinker;
import org.ringside.server.coding.ViewPictures;
import org.ringside.server.common.Workers;
import org.ringside.server.rectify.Rectifier;

/** Key views from the rig's views along a sweep, each moved the short way onto its line. */
final class MovedKeys implements AutoCloseable {
  /** Closer views add little to a picture, and each costs a rectification. */
  private static final double LEAST_APART_DEGREES = 3.5;

  /** A view from farther above or below the line would lose too much on its way there. */
  private static final double MOST_OFF_LINE_DEGREES = 4;

  /** The rectifier does not filter, so pictures are first brought to within this of the scale. */
  private static final double MOST_SCALING = 1.2;

  private record Candidate(int viewIndex, double place) {}

  private final List<Mover> movers;

  MovedKeys(Sweep sweep, ViewRig rig) {
    movers = choose(sweep, rig).stream().map(chosen -> new Mover(sweep, rig, chosen)).toList();
  }

  private static List<Candidate> choose(Sweep sweep, ViewRig rig) {
    List<Candidate> onLine = new ArrayList<>();
    for (int index = 0; index < rig.views().size(); index++) {
      Vec3 crossing = sweep.crossing(rig.views().get(index).camera());
      if (Math.abs(crossing.y()) <= sweep.viewsIn(MOST_OFF_LINE_DEGREES)) {
        onLine.add(new Candidate(index, crossing.x()));
      }
    }
    double middle = sweep.lastView() / 2.0;
    onLine.sort(Comparator.comparingDouble(candidate -> Math.abs(candidate.place() - middle)));
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate candidate : onLine) {
      double place = candidate.place();
      double served = Math.max(0, Math.min(sweep.lastView(), place));
      // One beyond the sweep's end is worth having if no other is nearer to that end.
      if (chosen.stream()
          .allMatch(
              other ->
                  Math.abs(other.place() - place) >= sweep.viewsIn(LEAST_APART_DEGREES)
                      && Math.abs(other.place() - served) > Math.abs(place - served))) {
        chosen.add(candidate);
      }
    }
    chosen.sort(Comparator.comparingDouble(Candidate::place));
    return chosen;
  }

  /** The indices of the rig's views that it reads. */
  static List<Integer> sources(Sweep sweep, ViewRig rig) {
    return choose(sweep, rig).stream().map(Candidate::viewIndex).toList();
  }

  /** They hold until the next call. Only the calling thread asks {@code views}. */
  List<KeyView> of(ViewPictures views) {
    List<Picture> colours = movers.stream().map(mover -> views.colour(mover.viewIndex)).toList();
    List<DepthMap> depths = movers.stream().map(mover -> views.depth(mover.viewIndex)).toList();
    Workers.forEach(movers.size(), key -> movers.get(key).move(colours.get(key), depths.get(key)));
    return movers.stream().map(mover -> mover.key).toList();
  }

  @Override
  public void close() {
    movers.forEach(Mover::close);
  }

  private static final class Mover {
    final int viewIndex;
    final KeyView key;
    private final Rectifier rectifier;
    private final @Nullable Shrinker scaler;
    private final DepthMap scaledDepth;

    Mover(Sweep sweep, ViewRig rig, Candidate chosen) {
      viewIndex = chosen.viewIndex();
      View view = rig.views().get(viewIndex);
      Camera from = view.camera();
      Camera to = sweep.cameraAt(chosen.place(), KeyView.marginPx(sweep));
      Size size =
          new Size(
              scaled(from.size().width(), to.intrinsics().fx() / from.intrinsics().fx()),
              scaled(from.size().height(), to.intrinsics().fy() / from.intrinsics().fy()));
      scaler = size.equals(from.size()) ? null : new Shrinker(from.size(), size);
      scaledDepth = new DepthMap(size);
      rectifier =
          new Rectifier(
              from.scaledTo(size),
              new View(view.name(), to, 0, Rect.covering(to.size())),
              sweep.range());
      int width = to.size().width();
      int left = Math.min(columnOf(view.valid().left(), from, to, sweep), width / 2 - 1);
      int right = Math.max(columnOf(view.valid().right(), from, to, sweep), width / 2 + 1);
      key =
          new KeyView(
              chosen.place(),
              new Picture(to.size()),
              new DepthMap(to.size()),
              Math.max(left, 0),
              Math.min(right, width));
    }

    private static int scaled(int side, double scale) {
      boolean isClose = scale < MOST_SCALING && scale > 1 / MOST_SCALING;
      return isClose ? side : 2 * (int) Math.ceil(side * scale / 2);
    }

    private static int columnOf(int edge, Camera from, Camera to, Sweep sweep) {
      Vec3 point = from.unproject(edge - 0.5, from.size().height() / 2.0, sweep.display().focus());
      return (int) Math.round(to.project(point).x() + 0.5);
    }

    void move(Picture colour, DepthMap depth) {
      rectifier.rectify(
          scaler == null ? colour : scaler.shrink(colour),
          depth.size().equals(scaledDepth.size()) ? depth : resized(depth),
          key.colour(),
          key.depth());
    }

    /** By the nearest sample, since a mean across an edge would float in mid-air. */
    private DepthMap resized(DepthMap depth) {
      Size from = depth.size();
      Size to = scaledDepth.size();
      float[] in = depth.inverseDepth();
      float[] out = scaledDepth.inverseDepth();
      long step = ((long) from.width() << Integer.SIZE) / to.width();
      for (int y = 0; y < to.height(); y++) {
        int row = (2 * y + 1) * from.height() / (2 * to.height()) * from.width();
        for (int x = 0; x < to.width(); x++) {
          out[y * to.width() + x] = in[row + (int) ((x * step + step / 2) >> Integer.SIZE)];
        }
      }
      return scaledDepth;
    }

    void close() {
      if (scaler != null) {
        scaler.close();
      }
    }
  }
}
