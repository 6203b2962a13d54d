package org.ringside.server.display;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.proto.Display;

/**
 * What a 3D display shows.
 *
 * @param size of one view; both sides are even
 * @param aspect of one view as it is shown
 * @param coneDegrees between the outermost views, as the middle of the focal plane sees them
 * @param focus the depth of the focal plane in the rig's unit, or null for the rig's subject
 * @param columns of its quilt; they divide the views
 * @param tiled whether its views travel as one quilt
 * @param liveFps the most pictures a second that a live stream makes for it
 */
public record Profile(
    String name,
    int views,
    Size size,
    double aspect,
    double coneDegrees,
    @Nullable Double focus,
    int columns,
    boolean tiled,
    Display.@Nullable Lenticular lenticular,
    double liveFps) {
  public Profile withFocus(double depth) {
    return new Profile(
        name, views, size, aspect, coneDegrees, depth, columns, tiled, lenticular, liveFps);
  }

  public Quilt quilt() {
    return new Quilt(size, columns, views / columns);
  }
}
