package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;

/** A catalog's rig as it would be with every camera up. */
public final class WholeRig {
  private WholeRig() {}

  public static ViewRig of(Catalog catalog) {
    ViewRig up = catalog.rig();
    List<View> views = new ArrayList<>(up.views());
    for (View down : catalog.down()) {
      // Places fall to the right on a circle and rise along a line; other layouts have none.
      double sign = up.layout() == Layout.CIRCULAR ? -1 : 1;
      long before = views.stream().filter(v -> sign * v.place() <= sign * down.place()).count();
      views.add((int) before, down);
    }
    return new ViewRig(up.layout(), views, up.circle(), up.closed(), up.up(), up.depthRange());
  }
}
