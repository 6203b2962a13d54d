package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.calibration.alignment.Bunny;
import org.ringside.server.calibration.alignment.PlyFile;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.testing.CommandResult;

@Tag("slow")
class RigAlignCommandTest {
  @TempDir Path folder;

  private Path ply(String name, Stream<Vec3> points) throws IOException {
    List<String> lines =
        points.map(point -> point.x() + " " + point.y() + " " + point.z()).toList();
    String header =
        "ply\nformat ascii 1.0\nelement vertex "
            + lines.size()
            + "\nproperty double x\nproperty double y\nproperty double z\nend_header\n";
    return Files.writeString(folder.resolve(name), header + String.join("\n", lines));
  }

  private static Vec3 vector(JsonNode json) {
    return new Vec3(json.get(0).asDouble(), json.get(1).asDouble(), json.get(2).asDouble());
  }

  private static Stream<Vec3> ball(long seed, double radius) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                    .normalised()
                    .times(radius))
        .limit(800);
  }

  @Test
  void theBunnysSideGoesOntoItsFrontFromAnyPoseInMillimetres() throws IOException {
    Rigid start = Bunny.anyPose(new Random(7), 500);
    List<Vec3> side =
        PlyFile.read(Bunny.file("bun270")).stream()
            .map(point -> start.apply(point.times(1000)))
            .toList();
    Path front =
        ply(
            "front.ply",
            PlyFile.read(Bunny.file("bun000")).stream().map(point -> point.times(1000)));

    JsonNode json =
        new ObjectMapper()
            .readTree(
                ringside("rig", "align", ply("side.ply", side.stream()), front, "--json")
                    .succeeded()
                    .out());

    Rigid found =
        new Rigid(
            new Mat3(
                vector(json.at("/rotation/0")),
                vector(json.at("/rotation/1")),
                vector(json.at("/rotation/2"))),
            vector(json.get("translation")));
    Rigid inMetres = Bunny.pose("bun270");
    Rigid truth =
        start.inverse().then(new Rigid(inMetres.rotation(), inMetres.translation().times(1000)));
    assertThat(Math.toDegrees(Rotations.radiansBetween(found.rotation(), truth.rotation())))
        .isLessThan(1);
    assertThat(Bunny.worstMiss(side, found, truth)).isLessThan(1);
  }

  @Test
  void ballsAndCloudsInDifferentUnitsAreNotTrusted() throws IOException {
    Path ball = ply("a.ply", ball(1, 1));
    CommandResult round = ringside("rig", "align", ball, ply("b.ply", ball(2, 1)), "--json");
    assertThat(round.status()).isEqualTo(1);
    assertThat(round.err()).contains("no alignment is trustworthy");
    assertThat(new ObjectMapper().readTree(round.out()).get("rotation").isNull()).isTrue();

    assertThat(ringside("rig", "align", ball, ply("c.ply", ball(2, 1000))).err())
        .contains("same unit");
    assertThat(ringside("rig", "align", ball, ply("d.ply", ball(2, 0))).status()).isEqualTo(2);
  }

  @Test
  void depthCamerasFarApartGetTheirPosesFromNothing() {
    Simulator stage = Simulator.of("stage", new Size(192, 108), 1);
    List<Camera> truth = new ArrayList<>();
    List<RigCamera> unposed = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Camera camera =
          new Rigid(Mat3.rotation(new Vec3(0, 1, 0), Math.toRadians(45 * (i - 1))), Vec3.ZERO)
              .apply(stage.rig().cameras().get(0).calibration());
      truth.add(camera);
      RigInstant.Shot shot = stage.truth(camera, 10);
      PictureFiles.writePng(shot.colour(), folder.resolve(i + ".png"));
      DepthFiles.writeLinearPng(shot.depth(), 0.001, folder.resolve(i + "-depth.png"));
      unposed.add(
          new RigCamera(
              "cam" + i,
              i == 0 ? camera : Poses.posed(camera, Mat3.IDENTITY, Vec3.ZERO),
              new Source(i + ".png", ""),
              new DepthSource.Linear(
                  new Source(i + "-depth.png", ""), 0.001, DepthSource.Measure.Z)));
    }
    RigFile.write(stage.rig().withCameras(unposed), folder.resolve("unposed.yaml"));

    ringside("rig", "align", folder.resolve("unposed.yaml"), "-o", folder.resolve("rig.yaml"))
        .succeeded();

    List<RigCamera> posed = RigFile.read(folder.resolve("rig.yaml")).cameras();
    for (int i = 0; i < 3; i++) {
      Camera found = posed.get(i).calibration();
      assertThat(
              Math.toDegrees(
                  Rotations.radiansBetween(found.worldToCamera(), truth.get(i).worldToCamera())))
          .isLessThan(0.2);
      assertThat(found.position().distanceTo(truth.get(i).position())).isLessThan(0.02);
    }
  }
}
