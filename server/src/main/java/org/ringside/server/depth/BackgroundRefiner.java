package org.ringside.server.depth;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * Finds the background's depth as a still's is found, at a finer size than moving things get. A
 * round works on one copy of the rig's pictures and is spread over many instants.
 */
final class BackgroundRefiner {
  /** Where nothing moves, a round's pictures are the mean of this many instants. */
  private static final int AVERAGED_INSTANTS = 4;

  /** Smaller corrections are not worth a change in a still picture. */
  private static final float LEAST_CHANGE_PX = 0.5f;

  private final StereoRig rig;
  private final Map<Integer, TrackedView> tracked;
  private final Map<Integer, PackedPicture> pictures = new HashMap<>();
  private final Map<Integer, Picture> means = new HashMap<>();
  private final Map<Integer, float[]> found = new HashMap<>();
  private final Map<Integer, CrossCheck> crossChecks = new HashMap<>();
  private final Queue<Runnable> steps = new ArrayDeque<>();
  private final Matcher matcher = new Matcher();
  private final Finisher finisher = new Finisher();
  private final float[] depth;
  private final float[] fullDepth;
  private int averaged;
  private int ageInstants;

  /** {@code tracked} holds the views to refine, by camera. */
  BackgroundRefiner(StereoRig rig, Map<Integer, TrackedView> tracked) {
    this.rig = rig;
    this.tracked = tracked;
    for (int camera : tracked.keySet()) {
      StereoView view = rig.view(camera).orElseThrow();
      include(view);
      CrossCheck check = new CrossCheck(view);
      for (StereoView other : rig.neighbours(view)) {
        float[] theirs = include(other);
        check.addWitness(other.camera(), () -> theirs);
      }
      crossChecks.put(camera, check);
    }
    int largest =
        tracked.keySet().stream()
            .mapToInt(camera -> rig.camera(camera).size().area())
            .max()
            .orElse(0);
    depth = new float[largest];
    fullDepth = new float[largest];
  }

  private float[] include(StereoView view) {
    for (int camera : view.cameras()) {
      Size size = rig.camera(camera).size();
      pictures.computeIfAbsent(camera, unused -> new PackedPicture(size, rig.shrink(camera)));
      means.computeIfAbsent(camera, unused -> new Picture(size));
    }
    return found.computeIfAbsent(view.index(), unused -> new float[view.camera().size().area()]);
  }

  /** A whole round at once, on one instant. */
  void refineAtOnce(List<Picture> colours) {
    means.forEach((camera, mean) -> mean.copyFrom(colours.get(camera)));
    plan(Steps.AT_ONCE, 0);
  }

  /** Called with every instant; runs at most {@code stepCount} steps. */
  void advance(List<Picture> colours, int stepCount) {
    ageInstants++;
    if (!steps.isEmpty()) {
      for (int i = 0; i < stepCount && !steps.isEmpty(); i++) {
        steps.remove().run();
      }
    } else if (stepCount == 0) {
      averaged = 0;
    } else if (averaged > 0 || tracked.values().stream().anyMatch(TrackedView::wantsRefining)) {
      averaged++;
      means.forEach((camera, mean) -> average(camera, colours.get(camera), mean));
      if (averaged == AVERAGED_INSTANTS) {
        ageInstants = averaged;
        averaged = 0;
        plan(steps::add, LEAST_CHANGE_PX);
      }
    }
  }

  /** Adds the picture to the mean where it is still, and replaces the mean elsewhere. */
  private void average(int camera, Picture picture, Picture mean) {
    TrackedView view = tracked.get(camera);
    if (view == null || averaged == 1) {
      mean.copyFrom(picture);
      return;
    }
    int weight = 256 / averaged;
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Size size = picture.planeSize(plane);
      int toFull = plane == 0 ? 1 : 2;
      byte[] now = picture.plane(plane);
      byte[] sum = mean.plane(plane);
      for (int y = 0; y < size.height(); y++) {
        for (int x = 0; x < size.width(); x += 8) {
          int share = view.isStill(x * toFull, y * toFull, averaged) ? weight : 256;
          for (int at = y * size.width() + x;
              at < y * size.width() + Math.min(x + 8, size.width());
              at++) {
            int old = sum[at] & 255;
            sum[at] = (byte) (old + ((((now[at] & 255) - old) * share + 127 + (old & 1)) >> 8));
          }
        }
      }
    }
  }

  private void plan(Steps round, float leastChangePx) {
    means.forEach((camera, mean) -> round.add(() -> packed(camera).read(mean)));
    found.forEach(
        (camera, map) -> {
          StereoView view = rig.view(camera).orElseThrow();
          matcher.match(
              round,
              view,
              this::packed,
              Region.whole(view.camera().size()),
              Matcher.NO_EXPECTATIONS,
              map);
        });
    crossChecks.forEach(
        (camera, check) -> {
          StereoView view = rig.view(camera).orElseThrow();
          finisher.finish(
              round, view, packed(camera), check, Objects.requireNonNull(found.get(camera)), depth);
          Upsampler upsampler =
              new Upsampler(
                  packed(camera),
                  depth,
                  view.step(),
                  Objects.requireNonNull(means.get(camera)),
                  fullDepth);
          round.forEachRow(view.height(), y -> upsampler.fill(y, 0, view.width()));
          round.add(
              () ->
                  Objects.requireNonNull(tracked.get(camera))
                      .refine(fullDepth, ageInstants, leastChangePx * view.step()));
        });
  }

  private PackedPicture packed(int camera) {
    return Objects.requireNonNull(pictures.get(camera));
  }
}
