package org.ringside.model.projection;

import java.util.Objects;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;

/**
 * Takes a pixel of one view, at its depth, to another view. The browser repeats each operation of
 * an implementation in the same order, so any change here changes the wire format.
 */
public interface ViewProjection {
  void project(double x, double y, double inverseDepth, Projected result);

  /** The layout's own projection between two views, given by index. */
  static ViewProjection between(ViewRig rig, int fromIndex, int toIndex) {
    View from = rig.views().get(fromIndex);
    View to = rig.views().get(toIndex);
    return switch (rig.layout()) {
      case CIRCULAR ->
          new CircularProjection(from, to, Objects.requireNonNull(rig.circle()).radius());
      case LINEAR -> new LinearProjection(from, to);
      case ARBITRARY -> new FullProjection(from.camera(), to.camera());
      case SPHERICAL -> new SphericalProjection(from.camera(), to.camera());
    };
  }
}
