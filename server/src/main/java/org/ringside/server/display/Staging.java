package org.ringside.server.display;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.server.synthesis.Scene;

/**
 * A display, and how a user wants a scene shown on it.
 *
 * @param strength scales the steps between views
 */
public record Staging(Profile profile, double strength, boolean prefilter) {
  /** The display's views to either side of a camera, as one picture. */
  public Picture quilt(Scene scene, Camera camera) {
    Sweep sweep =
        Sweep.about(
            profile, Framing.pinhole(camera), scene.cameras(), scene.depthRange(), strength);
    Picture picture = new Picture(profile.quilt().size());
    ViewFilter.reference(sweep, prefilter)
        .apply(
            DrawnKeys.along(sweep, scene::renderWithDepth),
            new ViewFilter.Output(0, profile.quilt().tilesOf(picture), List.of()));
    return picture;
  }
}
