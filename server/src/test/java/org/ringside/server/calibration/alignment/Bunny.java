package org.ringside.server.calibration.alignment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.testing.SharedData;

/** The Stanford bunny's scans, and the poses that come with them. */
public final class Bunny {
  private Bunny() {}

  public static Path file(String scan) {
    return SharedData.path("data/stanford-bunny/" + scan + ".ply");
  }

  /** Into the frame of bun000. */
  public static Rigid pose(String scan) throws IOException {
    String line =
        Files.readAllLines(file(scan).resolveSibling("bun.conf")).stream()
            .filter(each -> each.contains(scan + ".ply"))
            .findFirst()
            .orElseThrow();
    double[] numbers =
        Stream.of(line.strip().split(" +")).skip(2).mapToDouble(Double::parseDouble).toArray();
    Vec3 axis = new Vec3(numbers[3], numbers[4], numbers[5]);
    Mat3 rotation =
        axis.length() == 0
            ? Mat3.IDENTITY
            : Mat3.rotation(axis, -2 * Math.atan2(axis.length(), numbers[6]));
    return new Rigid(rotation, new Vec3(numbers[0], numbers[1], numbers[2]));
  }

  public static Rigid anyPose(Random random, double reach) {
    Vec3 axis = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    Vec3 move = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    return new Rigid(
        Mat3.rotation(axis, Math.PI * Math.cbrt(random.nextDouble())), move.times(reach));
  }

  /** The furthest that any point lands from where it should. */
  public static double worstMiss(List<Vec3> points, Rigid found, Rigid truth) {
    return points.stream()
        .mapToDouble(point -> found.apply(point).distanceTo(truth.apply(point)))
        .max()
        .orElseThrow();
  }
}
