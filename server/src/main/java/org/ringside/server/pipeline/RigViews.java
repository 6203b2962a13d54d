package org.ringside.server.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.planning.LayoutPlan;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.Parallel;
import org.ringside.server.rectify.Rectifier;

/** A rig's views and the way to each from its camera, for as long as the rig stays the same. */
final class RigViews {
  private static final Logger LOG = Logger.getLogger(RigViews.class.getName());

  private final List<String> cameraNames;
  private final ViewRig viewRig;
  private final Map<String, Rectifier> rectifiers = new HashMap<>();

  /** {@code cameras} are the rig's, at the sizes of the pictures that will come. */
  RigViews(Rig rig, List<Camera> cameras, DepthRange range) {
    cameraNames = rig.cameras().stream().map(RigCamera::name).toList();
    viewRig = LayoutPlanner.plan(rig.withDepthRange(range)).viewRig();
    List<Rectifier> made =
        Parallel.map(
            viewRig.views(),
            view -> new Rectifier(cameras.get(cameraOf(view)), view, viewRig.depthRange()));
    for (int view = 0; view < made.size(); view++) {
      rectifiers.put(viewRig.views().get(view).name(), made.get(view));
    }
  }

  /** Checks that a rig can be streamed, and logs its warnings. */
  static LayoutPlan plan(Rig rig) {
    if (rig.cameras().size() > ViewRig.MAX_VIEWS) {
      throw new InputException(
          "rig \"%s\" has %d cameras, and a stream uses up to %d. Remove some from the rig file."
              .formatted(rig.name(), rig.cameras().size(), ViewRig.MAX_VIEWS));
    }
    LayoutPlan plan = LayoutPlanner.plan(rig);
    plan.warnings().forEach(LOG::warning);
    return plan;
  }

  /** The index of a view's camera in the rig file. */
  int cameraOf(View view) {
    return cameraNames.indexOf(view.name());
  }

  Rectifier rectifierOf(View view) {
    return Objects.requireNonNull(rectifiers.get(view.name()));
  }

  /** The views keep their places when others are down, so that viewers keep theirs. */
  Lineup lineup(List<Integer> camerasUp, double fps, boolean hasSound) {
    Predicate<View> isUp = view -> camerasUp.contains(cameraOf(view));
    ViewRig up =
        new ViewRig(
            viewRig.layout(),
            viewRig.views().stream().filter(isUp).toList(),
            viewRig.circle(),
            viewRig.closed(),
            viewRig.up(),
            viewRig.depthRange());
    return new Lineup(up, viewRig.views().stream().filter(isUp.negate()).toList(), fps, hasSound);
  }
}
