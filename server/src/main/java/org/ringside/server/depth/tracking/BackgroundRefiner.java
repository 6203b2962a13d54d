package org.ringside.server.depth.tracking;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Pool;
import org.ringside.server.depth.matching.FineStereo;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Upsampler;

/**
 * Finds the backgrounds' depth as a still's is found, from pictures with the figures and some of
 * the noise gone. A round works on one copy of them, and in a live stream is spread over many
 * instants.
 */
final class BackgroundRefiner {
  /** A round starts when this share of some view's background has only rough depth. */
  private static final double ROUGH_SHARE = 0.005;

  /** Time for the backgrounds to settle after a change, and to lose their noise. */
  private static final int REST_INSTANTS = 25;

  /** A round that runs at once is followed by this much more rest, which bounds their cost. */
  private static final int INSTANTS_PER_ROUND = 95;

  /** Smaller corrections are not worth a change in a still picture. */
  private static final float LEAST_CHANGE_PX = 0.5f;

  private final FineStereo stereo;
  private final Map<Integer, TrackedView> tracked;
  private final Map<Integer, PackedPicture> pictures = new HashMap<>();
  private final Queue<Runnable> steps = new ArrayDeque<>();
  private final Pool<float[]> fullDepths;
  private int restedInstants;

  /** {@code tracked} holds the views to refine, by camera. */
  BackgroundRefiner(FineStereo stereo, List<Camera> cameras, Map<Integer, TrackedView> tracked) {
    this.stereo = stereo;
    this.tracked = tracked;
    for (int camera : stereo.cameras()) {
      pictures.put(
          camera, new PackedPicture(cameras.get(camera).size(), stereo.rig().shrink(camera)));
    }
    int pixels =
        tracked.values().stream().mapToInt(view -> view.shown.size().area()).max().orElse(0);
    fullDepths = new Pool<>(() -> new float[pixels]);
  }

  /** A whole round at once. */
  void refineAtOnce(List<Picture> colours) {
    plan(Steps.AT_ONCE, colours, 0);
  }

  /** Runs so many turns, rounded up. Cameras with no background lend their present picture. */
  void advance(List<Picture> colours, double turns) {
    for (int i = 0; i < Math.ceil(turns) * stereo.stepsPerTurn() && !steps.isEmpty(); i++) {
      steps.remove().run();
    }
    if (restedInstants < 0 || (steps.isEmpty() && isRough())) {
      restedInstants++;
    }
    if (restedInstants >= REST_INSTANTS) {
      boolean atOnce = Double.isInfinite(turns);
      restedInstants = atOnce ? -INSTANTS_PER_ROUND : 0;
      plan(atOnce ? Steps.AT_ONCE : steps::add, colours, LEAST_CHANGE_PX);
    }
  }

  private boolean isRough() {
    return tracked.values().stream().anyMatch(view -> view.background.roughShare() > ROUGH_SHARE);
  }

  private void plan(Steps round, List<Picture> colours, float leastChangePx) {
    pictures.forEach(
        (camera, packed) -> {
          TrackedView view = tracked.get(camera);
          if (view == null) {
            packed.read(colours.get(camera));
          } else {
            round.add(
                () -> {
                  packed.read(view.background.picture);
                  view.background.markBeingRefined();
                });
          }
        });
    stereo.plan(round, this::packed, (view, depth) -> handOver(round, view, depth, leastChangePx));
  }

  private void handOver(Steps round, MatchedView view, float[] depth, float leastChangePx) {
    TrackedView target = Objects.requireNonNull(tracked.get(view.index()));
    PackedPicture packed = packed(view.index());
    float[] fullDepth = fullDepths.take();
    Upsampler upsampler =
        new Upsampler(packed, depth, view.step(), target.background.picture, fullDepth);
    round.forEachRow(packed.height, y -> upsampler.fill(y, 0, packed.width));
    round.forEachRow(
        target.view.camera().size().height(),
        y -> target.refineRow(fullDepth, leastChangePx * view.step(), y));
    fullDepths.giveBack(fullDepth);
  }

  private PackedPicture packed(int camera) {
    return Objects.requireNonNull(pictures.get(camera));
  }
}
