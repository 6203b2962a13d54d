package org.ringside.server.show;

import java.util.Comparator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.HypercubeNumbering;
import org.ringside.model.layout.ViewRig;

/** Moves the hypercube's root to the view that most viewers watch: they then need fewer anchors. */
final class RootFollower implements UnaryOperator<Hypercube> {
  /** A new epoch costs new plates, so a view must lead for this many groups, and by twice. */
  private static final int STEADY_GROUPS = 3;

  private final ViewRig rig;
  private final Supplier<Map<String, Integer>> viewersByView;
  private String leader = "";
  private int groupsInLead;

  RootFollower(ViewRig rig, Supplier<Map<String, Integer>> viewersByView) {
    this.rig = rig;
    this.viewersByView = viewersByView;
  }

  /** Called once a group, with the numbering so far. */
  @Override
  public Hypercube apply(Hypercube current) {
    Map<String, Integer> viewers = viewersByView.get();
    String root = rig.names().get(current.nodes().indexOf(0));
    String favourite =
        rig.names().stream()
            .max(Comparator.comparing(view -> viewers.getOrDefault(view, 0)))
            .orElse(root);
    if (viewers.getOrDefault(favourite, 0) <= 2 * viewers.getOrDefault(root, 0)) {
      groupsInLead = 0;
      return current;
    }
    groupsInLead = favourite.equals(leader) ? groupsInLead + 1 : 1;
    leader = favourite;
    return groupsInLead < STEADY_GROUPS
        ? current
        : HypercubeNumbering.number(rig, current.pathRule(), rig.indexOf(favourite));
  }
}
