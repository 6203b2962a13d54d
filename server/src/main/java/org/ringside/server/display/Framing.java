package org.ringside.server.display;

import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.View;

/** Chooses what part of a scene a display shows. */
final class Framing {
  private static final double ROOM_FIELD_DEGREES = 70;

  /** Of the picture, on any one side. Past this, smeared edges are the lesser loss. */
  private static final double MOST_TRIMMED = 0.08;

  private Framing() {}

  /** Refuses a camera whose pictures no display shows. */
  static Camera pinhole(Camera camera) {
    if (camera.isSpherical()) {
      throw new InputException(
          "quilts and stereo need a pinhole viewpoint, and this one is equirectangular. Give a camera file with `focal` and `principal`.");
    }
    return camera;
  }

  /** The largest part of a pinhole camera's picture that has the display's shape, at its size. */
  static Camera cropped(Camera camera, Profile profile) {
    return cropped(
        camera, new double[] {0, 0, camera.size().width(), camera.size().height()}, profile);
  }

  /** {@code edges} are left, top, right and bottom. */
  private static Camera cropped(Camera camera, double[] edges, Profile profile) {
    Intrinsics lens = camera.intrinsics();
    double pixelsAspect = profile.aspect() * lens.fx() / lens.fy();
    double width = Math.min(edges[2] - edges[0], (edges[3] - edges[1]) * pixelsAspect);
    double height = width / pixelsAspect;
    Intrinsics inCrop =
        new Intrinsics(
            lens.fx(),
            lens.fy(),
            lens.ox() - (edges[0] + edges[2] - width) / 2,
            lens.oy() - (edges[1] + edges[3] - height) / 2);
    Size size = profile.size();
    return new Camera(
        size,
        inCrop.scaled(size.width() / width, size.height() / height),
        camera.worldToCamera(),
        camera.position());
  }

  /** A sweep's middle camera, trimmed to the part of the focal plane that some views all see. */
  static Camera inSightOf(List<View> views, Sweep sweep) {
    Camera middle = sweep.middle();
    Size size = middle.size();
    double[] edges = {0, 0, size.width(), size.height()};
    for (View view : views) {
      Rect valid = view.valid();
      for (int corner = 0; corner < 4; corner++) {
        boolean isLeft = corner % 2 == 0;
        boolean isTop = corner < 2;
        Camera camera = view.camera();
        Vec3 ray =
            camera.ray(
                (isLeft ? valid.left() : valid.right()) - 0.5,
                (isTop ? valid.top() : valid.bottom()) - 0.5);
        double ahead =
            sweep.display().focus()
                - camera.position().minus(middle.position()).dot(middle.forward());
        Vec3 pixel =
            middle.project(camera.position().plus(ray.times(ahead / ray.dot(middle.forward()))));
        trim(edges, isLeft ? 0 : 2, pixel.x() + 0.5, size.width());
        trim(edges, isTop ? 1 : 3, pixel.y() + 0.5, size.height());
      }
    }
    return cropped(middle, edges, sweep.profile());
  }

  private static void trim(double[] edges, int side, double to, int length) {
    edges[side] =
        side < 2
            ? Math.max(edges[side], Math.min(to, MOST_TRIMMED * length))
            : Math.min(edges[side], Math.max(to, (1 - MOST_TRIMMED) * length));
  }

  /** A window on a 360° rig, towards the middle of a camera's picture. */
  static Camera levelPinhole(Camera sphere, Vec3 position, Vec3 up, Profile profile) {
    Vec3 down = up.normalised().times(-1);
    Vec3 across =
        down.cross(sphere.ray((sphere.size().width() - 1) / 2.0, sphere.intrinsics().oy()));
    Vec3 right = (across.length() > 0.1 ? across : down.cross(sphere.down())).normalised();
    Size size = profile.size();
    double fx = size.width() / 2.0 / Math.tan(Math.toRadians(ROOM_FIELD_DEGREES / 2));
    double fy = fx * profile.aspect() * size.height() / size.width();
    return new Camera(
        size,
        new Intrinsics(fx, fy, (size.width() - 1) / 2.0, (size.height() - 1) / 2.0),
        new Mat3(right, down, right.cross(down)),
        position);
  }
}
