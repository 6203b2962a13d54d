package org.ringside.model.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * A rig after rectification.
 *
 * @param views all of one even size, in the order that a viewer passes them moving to the right
 * @param circle present exactly when the layout is circular
 * @param closed whether the first view follows the last
 * @param up the world direction that viewers see as up
 */
public record ViewRig(
    Layout layout,
    List<View> views,
    @Nullable Circle circle,
    boolean closed,
    Vec3 up,
    DepthRange depthRange) {

  public static final int MAX_VIEWS = 64;

  public ViewRig {
    views = List.copyOf(views);
    if (views.isEmpty() || (layout == Layout.CIRCULAR) != (circle != null)) {
      throw new IllegalArgumentException("a rig needs a view, and a circle only if it is circular");
    }
  }

  public Size size() {
    return views.get(0).camera().size();
  }

  public List<String> names() {
    return views.stream().map(View::name).toList();
  }

  /** The position of the named view in {@link #views}, or −1. */
  public int indexOf(String name) {
    return names().indexOf(name);
  }
}
