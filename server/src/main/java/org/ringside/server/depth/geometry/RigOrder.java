package org.ringside.server.depth.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;

/** An order of cameras that owes nothing to their order in the rig file, or to its world. */
public final class RigOrder {
  private static final double TIE_STEPS = 1e4;

  private RigOrder() {}

  /**
   * From the left end of an arc or a row to the right. Around an even ring every camera is placed
   * alike, and their pictures decide.
   */
  public static List<Integer> of(List<Camera> cameras, IntFunction<Picture> pictures) {
    Vec3 middle =
        cameras.stream()
            .map(Camera::position)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / cameras.size());
    double reach =
        cameras.stream()
            .mapToDouble(camera -> camera.position().distanceTo(middle))
            .max()
            .orElse(0);
    long[] across =
        cameras.stream()
            .mapToLong(
                camera ->
                    Math.round(
                        TIE_STEPS * camera.right().dot(camera.position().minus(middle)) / reach))
            .toArray();
    return IntStream.range(0, cameras.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(index -> across[index])
                .thenComparingInt(index -> Arrays.hashCode(pictures.apply(index).luma())))
        .toList();
  }
}
