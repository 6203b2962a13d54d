package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * A bright card at z = 0 before a dark wall at z = 2, ray-traced, so that the true picture is known
 * for any camera.
 *
 * @param unit what one metre is called
 */
record CardScene(double unit) {
  static final Size SIZE = new Size(240, 136);
  static final int BRIGHTEST_WALL = 110;
  private static final double RADIUS = 4;

  /** On a circle about the card and facing it; positive angles are to the right. */
  Camera cameraAt(double degrees) {
    Mat3 rotation = Mat3.rotation(new Vec3(0, 1, 0), Math.toRadians(degrees));
    return new Camera(
        SIZE,
        new Intrinsics(300, 300, 119.5, 67.5),
        rotation,
        rotation.row2().times(-RADIUS * unit));
  }

  SourceView viewAt(double degrees) {
    Camera camera = cameraAt(degrees);
    return new SourceView(camera, picture(camera), depth(camera));
  }

  Picture picture(Camera camera) {
    Picture picture = new Picture(camera.size());
    int width = camera.size().width();
    for (int y = 0; y < camera.size().height(); y++) {
      for (int x = 0; x < width; x++) {
        double sum = 0;
        for (int row = -1; row <= 1; row++) {
          for (int column = -1; column <= 1; column++) {
            sum += luma(hit(camera, x + column / 3.0, y + row / 3.0));
          }
        }
        picture.luma()[y * width + x] = (byte) Math.round(sum / 9);
      }
    }
    return picture;
  }

  DepthMap depth(Camera camera) {
    DepthMap depth = new DepthMap(camera.size());
    for (int y = 0, i = 0; y < camera.size().height(); y++) {
      for (int x = 0; x < camera.size().width(); x++) {
        depth.inverseDepth()[i++] = (float) (1 / camera.project(hit(camera, x, y).times(unit)).z());
      }
    }
    return depth;
  }

  private Vec3 hit(Camera camera, double xPx, double yPx) {
    Vec3 from = camera.position().times(1 / unit);
    Vec3 ray = camera.ray(xPx, yPx);
    Vec3 card = from.plus(ray.times(-from.z() / ray.z()));
    boolean onCard = Math.abs(card.x() + 0.1 * card.y()) < 0.4 && Math.abs(card.y()) < 0.5;
    return onCard ? card : from.plus(ray.times((2 - from.z()) / ray.z()));
  }

  private static double luma(Vec3 point) {
    double pattern =
        Math.sin(31 * point.x() + 3 * Math.sin(7 * point.y())) * Math.cos(17 * point.y());
    return (point.z() < 1 ? 190 : BRIGHTEST_WALL - 30) + 30 * pattern;
  }
}
