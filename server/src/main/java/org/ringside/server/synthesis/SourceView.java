package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * A picture to draw from.
 *
 * @param camera at the picture's size
 * @param depth of any size, over the same field of view
 * @param valid the part of the picture that the real camera sees
 */
public record SourceView(Camera camera, Picture picture, DepthMap depth, Rect valid) {
  public SourceView {
    if (!camera.size().equals(picture.size())) {
      throw new IllegalArgumentException(
          "a camera of " + camera.size() + " cannot have taken a picture of " + picture.size());
    }
  }

  public SourceView(Camera camera, Picture picture, DepthMap depth) {
    this(camera, picture, depth, Rect.covering(picture.size()));
  }
}
