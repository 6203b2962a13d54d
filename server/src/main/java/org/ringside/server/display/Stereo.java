package org.ringside.server.display;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.synthesis.FramePainter;
import org.ringside.server.synthesis.Scene;

/**
 * Two eyes to either side of a camera, in one picture. They look the same way, and their principal
 * points move so that the focal plane stands still.
 *
 * @param focus the depth of that plane, or null for the middle of the scene's range
 * @param strength scales the distance between the eyes
 */
public record Stereo(Packing packing, @Nullable Double focus, double strength)
    implements FramePainter {
  /** Stereographers' usual distance between the eyes, as a share of the subject's distance. */
  private static final double EYES_APART = 1 / 30.0;

  /** How the eyes share the picture. The left one comes first. */
  public enum Packing {
    SIDE_BY_SIDE,
    /** Each eye squeezed to half its width, as 3D televisions take them. */
    HALF_SIDE_BY_SIDE,
    TOP_BOTTOM;

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Override
  public int framePacking() {
    return packing == Packing.TOP_BOTTOM ? 4 : 3;
  }

  @Override
  public Picture paint(Scene scene, Camera camera) {
    double depth = Objects.requireNonNullElse(focus, scene.depthRange().middle());
    Size whole = Framing.pinhole(camera).size();
    int width = packing == Packing.HALF_SIDE_BY_SIDE ? whole.width() / 2 : whole.width();
    Size size = new Size(Math.max(2, width / 2 * 2), Math.max(2, whole.height() / 2 * 2));
    boolean stacked = packing == Packing.TOP_BOTTOM;
    Picture both =
        new Picture(new Size(size.width() * (stacked ? 1 : 2), size.height() * (stacked ? 2 : 1)));
    for (int eye = 0; eye < 2; eye++) {
      Camera moved = beside(camera, (eye - 0.5) * strength * EYES_APART * depth, depth);
      // Drawn at full width and then averaged, since the renderer does not filter what it squeezes.
      int squeeze = packing == Packing.HALF_SIDE_BY_SIDE ? 2 : 1;
      Picture seen = scene.render(moved.scaledTo(new Size(squeeze * size.width(), size.height())));
      copy(
          seen, squeeze, both, stacked ? 0 : eye * size.width(), stacked ? eye * size.height() : 0);
    }
    return both;
  }

  private static Camera beside(Camera camera, double toRight, double focus) {
    Intrinsics lens = camera.intrinsics();
    return new Camera(
        camera.size(),
        new Intrinsics(
            lens.fx(), lens.fy(), lens.ox() + lens.fx() * toRight / focus, lens.oy(), lens.skew()),
        camera.distortion(),
        camera.worldToCamera(),
        camera.position().plus(camera.right().times(toRight)));
  }

  private static void copy(Picture eye, int squeeze, Picture both, int left, int top) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int shrink = plane == 0 ? 1 : 2;
      Size size = eye.planeSize(plane);
      byte[] from = eye.plane(plane);
      for (int y = 0; y < size.height(); y++) {
        int start = (top / shrink + y) * both.planeSize(plane).width() + left / shrink;
        for (int x = 0, at = y * size.width(); x < size.width() / squeeze; x++, at += squeeze) {
          both.plane(plane)[start + x] =
              (byte) (((from[at] & 255) + (from[at + squeeze - 1] & 255) + 1) / 2);
        }
      }
    }
  }
}
