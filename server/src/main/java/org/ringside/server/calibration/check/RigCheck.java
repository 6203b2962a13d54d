package org.ringside.server.calibration.check;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.Hypercube.PathRule;
import org.ringside.model.layout.HypercubeNumbering;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.planning.LayoutPlan;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.planning.ViewCost;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

/** What would become of a rig and of each of its cameras, which are in the rig file's order. */
public record RigCheck(String name, LayoutPlan plan, List<Entry> cameras) {

  /**
   * One camera.
   *
   * @param viewIndex its view's place from the left
   * @param references the indices of the views that it is predicted from, root first
   */
  public record Entry(
      Camera real, View view, int viewIndex, ViewCost cost, int node, List<Integer> references) {

    /** The view index of its parent; the root's own. */
    int parentIndex() {
      return references.isEmpty() ? viewIndex : references.get(references.size() - 1);
    }
  }

  public static RigCheck of(Rig rig, PathRule rule) {
    LayoutPlan plan = LayoutPlanner.plan(rig);
    Hypercube cube = HypercubeNumbering.number(plan.viewRig(), rule);
    List<Entry> entries = new ArrayList<>();
    for (RigCamera camera : rig.cameras()) {
      int index = plan.viewRig().indexOf(camera.name());
      entries.add(
          new Entry(
              camera.calibration(),
              plan.viewRig().views().get(index),
              index,
              plan.costs().get(entries.size()),
              cube.nodes().get(index),
              cube.references(index)));
    }
    return new RigCheck(rig.name(), plan, entries);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(plan.warnings());
    if (cameras.size() > ViewRig.MAX_VIEWS) {
      warnings.add(
          "A stream takes at most %d cameras, and this rig has %d. Remove some before serving it."
              .formatted(ViewRig.MAX_VIEWS, cameras.size()));
    }
    return warnings;
  }

  ViewRig views() {
    return plan.viewRig();
  }

  String summary() {
    return "%d camera%s, %s layout, views of %s"
        .formatted(
            cameras.size(), cameras.size() == 1 ? "" : "s", views().layout().key(), views().size());
  }
}
