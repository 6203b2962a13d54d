package org.ringside.model.planning;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * Brings upright cameras of any size to the one size of the views.
 *
 * @param commonSize the size of most upright cameras; of sizes that are as common, the largest
 * @param scaledSize what that size is scaled to; views drop its last row or column if it is odd
 */
record Framing(Vec3 up, Size commonSize, Size scaledSize) {
  private static final double SAME_SHAPE = 0.02;

  /** Bicubic sampling stays free of visible aliasing while it shrinks by less than this. */
  private static final double MAX_SHRINKING = 1.2;

  static Framing of(List<Camera> cameras, Vec3 up, @Nullable Size wanted) {
    Size common =
        commonest(
            cameras.stream()
                .map(camera -> Upright.turned(camera, Upright.quarterTurns(camera, up)).size()));
    return new Framing(up, common, wanted == null ? common : wanted);
  }

  static Size commonest(Stream<Size> sizes) {
    Map<Size, Long> counts =
        sizes.collect(groupingBy(size -> size, LinkedHashMap::new, counting()));
    return Collections.max(
            counts.entrySet(),
            Map.Entry.<Size, Long>comparingByValue()
                .thenComparingInt(entry -> entry.getKey().area())
                .thenComparingInt(entry -> entry.getKey().width()))
        .getKey();
  }

  Size viewSize() {
    return new Size(Math.max(2, scaledSize.width() & ~1), Math.max(2, scaledSize.height() & ~1));
  }

  boolean stretches() {
    return !sameShape(commonSize, scaledSize);
  }

  /** The camera's view if it stays where it stands. */
  Camera frame(Camera camera) {
    Camera upright = Upright.turned(camera, Upright.quarterTurns(camera, up));
    Camera scaled = atCommonSize(upright).scaledTo(scaledSize);
    return new Camera(viewSize(), scaled.intrinsics(), scaled.worldToCamera(), scaled.position());
  }

  /** The size at which a camera's pixels are about as large as its view's, or its own if less. */
  Size inputSize(Camera camera, Camera view) {
    boolean sideways = Upright.quarterTurns(camera, up) % 2 == 1;
    Intrinsics framed = frame(camera).intrinsics();
    // A long lens among short ones shrinks further. Otherwise equal cameras keep equal sizes.
    double zoom = framed.fx() / view.intrinsics().fx();
    double extra = zoom > MAX_SHRINKING ? 1 / zoom : 1;
    double scaleX = extra * (sideways ? framed.fy() : framed.fx()) / camera.intrinsics().fx();
    double scaleY = extra * (sideways ? framed.fx() : framed.fy()) / camera.intrinsics().fy();
    return new Size(shrunk(camera.size().width(), scaleX), shrunk(camera.size().height(), scaleY));
  }

  private static int shrunk(int sidePx, double scale) {
    return Math.round(sidePx * scale) >= sidePx
        ? sidePx
        : Math.max(2, 2 * (int) Math.round(sidePx * scale / 2));
  }

  /** A picture of another shape is centred, not stretched. */
  private Camera atCommonSize(Camera camera) {
    Size size = camera.size();
    if (sameShape(size, commonSize)) {
      return camera.scaledTo(commonSize);
    }
    double scale =
        Math.hypot(commonSize.width(), commonSize.height())
            / Math.hypot(size.width(), size.height());
    return new Camera(
        commonSize,
        camera.intrinsics().recentred(size, scale, commonSize),
        camera.worldToCamera(),
        camera.position());
  }

  private static boolean sameShape(Size a, Size b) {
    return Math.abs((double) a.width() * b.height() / a.height() / b.width() - 1) < SAME_SHAPE;
  }
}
