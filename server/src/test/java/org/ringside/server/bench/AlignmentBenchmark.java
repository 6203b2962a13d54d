package org.ringside.server.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.alignment.Alignment;
import org.ringside.server.calibration.alignment.Bunny;
import org.ringside.server.calibration.alignment.Cloud;
import org.ringside.server.calibration.alignment.PlyFile;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;

/**
 * Aligns the Stanford bunny's scans from random poses, and prints the errors against the poses that
 * come with them. With a number, bun270 goes onto bun000 that many times; with "all", every scan
 * goes onto every other once.
 */
public final class AlignmentBenchmark {
  private static final List<String> SCANS =
      List.of(
          "bun000",
          "bun045",
          "bun090",
          "bun180",
          "bun270",
          "bun315",
          "top2",
          "top3",
          "chin",
          "ear_back");

  private record Trial(boolean trusted, double degrees, double worstMm, double seconds) {}

  private AlignmentBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Random random = new Random(1);
    List<Trial> trials = new ArrayList<>();
    if (arguments[0].equals("all")) {
      for (int onto = 0; onto < SCANS.size(); onto++) {
        for (String from : SCANS.subList(onto + 1, SCANS.size())) {
          trials.add(align(from, SCANS.get(onto), random));
        }
      }
    } else {
      for (int trial = 0; trial < Integer.parseInt(arguments[0]); trial++) {
        trials.add(align("bun270", "bun000", random));
      }
    }
    Table table =
        new Table(arguments[0].equals("all") ? "Every pair of scans" : "bun270 onto bun000");
    List<Trial> trusted = trials.stream().filter(Trial::trusted).toList();
    table.figure("Trusted", trusted.size(), "of " + trials.size());
    table.figure(
        "Worst rotation among those",
        trusted.stream().mapToDouble(Trial::degrees).max().orElseThrow(),
        "degrees");
    table.figure(
        "Worst point among those",
        trusted.stream().mapToDouble(Trial::worstMm).max().orElseThrow(),
        "mm");
    table.figure(
        "Processor time, median", Median.of(trials.stream().mapToDouble(Trial::seconds)), "s");
  }

  private static Trial align(String from, String onto, Random random) throws IOException {
    Rigid start = Bunny.anyPose(random, 0.3);
    List<Vec3> points = PlyFile.read(Bunny.file(from)).stream().map(start::apply).toList();
    Rigid truth = start.inverse().then(Bunny.pose(from)).then(Bunny.pose(onto).inverse());
    double startSeconds = ProcessorTime.seconds();
    Alignment found = Alignment.of(new Cloud(points, null), Cloud.read(Bunny.file(onto)));
    Trial trial =
        new Trial(
            found.isTrusted(),
            Math.toDegrees(Rotations.radiansBetween(found.motion().rotation(), truth.rotation())),
            1000 * Bunny.worstMiss(points, found.motion(), truth),
            ProcessorTime.seconds() - startSeconds);
    System.out.printf(
        "%-8s onto %-8s %-9s overlap %2.0f%% votes %3d %7.2f degrees, worst point %6.2f mm, %4.1f s%n",
        from,
        onto,
        found.isTrusted() ? "trusted" : "doubted",
        100 * found.overlap(),
        found.votes(),
        trial.degrees(),
        trial.worstMm(),
        trial.seconds());
    return trial;
  }
}
