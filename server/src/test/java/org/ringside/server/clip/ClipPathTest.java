package org.ringside.server.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.textfile.YamlFile;

class ClipPathTest {
  private static final Size SIZE = new Size(640, 360);
  private static final Vec3 UP = new Vec3(0, -1, 0);
  private static final Circle CIRCLE = new Circle(new Vec3(1, 2, 3), 4, Mat3.IDENTITY);

  /** Off the circle's centre, so that each view needs its own principal point to keep it. */
  private static final Vec3 SUBJECT = CIRCLE.centre().plus(new Vec3(0.7, 0.5, 0.9));

  /** Nine views over 240°. */
  private static final BareFootage ARC = new BareFootage(arc(), 30);

  private static ViewRig arc() {
    List<View> views = new ArrayList<>();
    for (int index = 0; index < 9; index++) {
      double angle = Math.toRadians(120 - 30.0 * index);
      Vec3 seen = CIRCLE.worldToViewAt(angle).times(SUBJECT.minus(CIRCLE.positionAt(angle)));
      Intrinsics lens =
          new Intrinsics(
              900, 900, 319.5 - 900 * seen.x() / seen.z(), 179.5 - 900 * seen.y() / seen.z());
      Camera camera = new Camera(SIZE, lens, CIRCLE.worldToViewAt(angle), CIRCLE.positionAt(angle));
      views.add(new View("cam" + index, camera, angle, Rect.covering(SIZE)));
    }
    return new ViewRig(Layout.CIRCULAR, views, CIRCLE, false, UP, new DepthRange(2, 9));
  }

  @Test
  void twoKeysSweepAWideArcPastItsCamerasWithTheSubjectInTheMiddle() {
    ClipPath path = ARC.path("keys: [{time: 1, view: cam0}, {view: cam8, seconds: 4}]");

    for (int frame = 0; frame < path.frameCount(); frame++) {
      Camera camera = path.cameraAt(frame / 30.0);
      assertThat(camera.position().distanceTo(CIRCLE.centre())).isCloseTo(4, within(1e-9));
      assertThat(camera.project(SUBJECT).x()).isCloseTo(319.5, within(2.0));
      assertThat(camera.project(SUBJECT).y()).isCloseTo(179.5, within(2.0));
      assertThat(path.sourceSecondsAt(frame / 30.0)).isEqualTo(1);
    }
    assertThat(path.cameraAt(2).position().distanceTo(ARC.cameraNamed("cam4").position()))
        .isLessThan(1e-9);
  }

  @Test
  void aPathThatLooksWhereNoCameraDoesIsNoticed() {
    assertThat(ARC.path("keys: [{view: cam0}, {time: 4, view: cam8}]").blindSpot(ARC.views()))
        .isEmpty();
    assertThat(ARC.path("keys: [{view: cam4}, {time: 4, look: [0, 40]}]").blindSpot(ARC.views()))
        .hasValueSatisfying(warning -> assertThat(warning).startsWith("2"));
  }

  @Test
  void theCameraStartsGentlyAndKeepsItsSpeedThroughAKey() {
    ClipPath path = ARC.path("keys: [{view: cam0}, {time: 1, view: cam1}, {time: 4, view: cam7}]");
    DoubleUnaryOperator speed =
        at -> path.cameraAt(at).position().distanceTo(path.cameraAt(at + 1e-5).position()) / 1e-5;

    assertThat(speed.applyAsDouble(0)).isLessThan(1e-3);
    assertThat(speed.applyAsDouble(1))
        .isGreaterThan(2)
        .isCloseTo(speed.applyAsDouble(1 - 1e-5), within(1e-3));
  }

  @Test
  void speedsFreezesCutsAndRewindsGiveTheirFrames() {
    ClipPath path =
        ARC.path(
            """
            keys:
              - {frame: 10, view: cam0}
              - {frame: 12}
              - {frame: 14, speed: 0.5}
              - {seconds: 1.0E-01}
              - {time: "0:02", view: cam3, cut: yes}
              - {time: 1.9s}
            """);

    assertThat(
            LongStream.range(0, path.frameCount())
                .map(at -> ARC.frameAt(path.sourceSecondsAt(at / 30.0))))
        .containsExactly(10L, 11L, 12L, 12L, 13L, 13L, 14L, 14L, 14L, 60L, 59L, 58L);
    assertThat(path.cameraAt(8 / 30.0)).isEqualTo(ARC.cameraNamed("cam0"));
    assertThat(path.cameraAt(9 / 30.0)).isEqualTo(ARC.cameraNamed("cam3"));
  }

  @Test
  void aTypedViewpointLooksWhereItIsTold() {
    ClipPath path =
        ARC.path(
            """
            size: [320, 320]
            keys:
              - {position: [2, 0, -1], look_at: [0, 2.5, 4], zoom: 2}
              - {time: 1}
              - {view: cam4, look: [10, 5], cut: true}
              - {time: 2}
            """);
    Camera aimed = path.cameraAt(0);
    Vec3 turned = path.cameraAt(1).forward();

    assertThat(aimed.project(new Vec3(0, 2.5, 4)).x()).isCloseTo(159.5, within(1e-9));
    assertThat(aimed.project(new Vec3(0, 2.5, 4)).y()).isCloseTo(159.5, within(1e-9));
    assertThat(aimed.right().dot(UP)).isCloseTo(0, within(1e-12));
    assertThat(aimed.intrinsics().fx()).isCloseTo(2 * 900 * 320 / 360.0, within(1e-9));
    assertThat(Math.toDegrees(Math.atan2(turned.x(), turned.z()))).isCloseTo(10, within(1e-9));
    assertThat(Math.toDegrees(Math.asin(turned.dot(UP)))).isCloseTo(5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {version: 2, novelty: 1}                                  | update Ringside
          keys: [{view: cam0}]                                      | from 2 to 1000 key frames
          keys: [{time: 0}, {time: 1}]                              | key 1: the path has no viewpoint
          keys: [{view: cam0}, {time: 1, view: Cam3}]               | Did you mean "cam3"?
          keys: [{view: cam0}, {time: 1, camera: cam3}]             | write "view:"
          keys: [{view: cam0}, {time: 11}]                          | runs from 0 to 10 s
          keys: [{view: cam0}, {time: "1,5"}]                       | is not a time
          keys: [{view: cam0}, {frame: 2.5}]                        | has frames 0 to 299
          keys: [{view: cam0}, {view: cam1}]                        | how long the freeze lasts
          keys: [{view: cam0}, {time: 1, speed: 0}]                 | must be above 0
          keys: [{view: cam0}, {time: 1, speed: 1e-9}]              | more than 24 hours
          keys: [{view: cam0}, {time: 1, speed: 1, seconds: 2}]     | Keep one
          keys: [{view: cam0, speed: 0.5}, {time: 1}]               | Move it to the next
          keys: [{view: cam0}, {time: 1, cut: true}]                | take no time
          keys: [{view: cam0}, {time: 1, sped: 2}]                  | Did you mean "speed"?
          """)
  void aFaultyPathIsRefusedWithItsPlaceAndItsFix(String text, String advice) {
    assertThatThrownBy(() -> ARC.path(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("path.yaml, line 1")
        .hasMessageContaining(advice);
  }

  /** The player's suite writes the file, from its editor's text and its preview's cameras. */
  @Test
  void thePlayersPathFilesMoveAsItsPreviewDoes() throws IOException {
    Path file = Path.of(System.getProperty("ringside.root", "."), "golden", "paths.json");
    JsonNode cases = new ObjectMapper().readTree(file.toFile());
    assertThat(cases).isNotEmpty();
    for (JsonNode each : cases) {
      ClipPath path = footageOf(each.get("rig")).path(each.get("file").asText());
      for (JsonNode sample : each.get("samples")) {
        Camera previewed = cameraOf(sample.get("camera"));
        Camera exported = path.cameraAt(sample.get("seconds").asDouble());
        assertThat(exported.size()).isEqualTo(previewed.size());
        for (Vec3 pixel : List.of(new Vec3(0, 0, 1), new Vec3(15, 2, 3), new Vec3(4, 15, 9))) {
          assertThat(
                  exported
                      .project(previewed.unproject(pixel.x(), pixel.y(), pixel.z()))
                      .distanceTo(pixel))
              .as("%s at %s s", each.get("name"), sample.get("seconds"))
              .isLessThan(1e-5);
        }
      }
    }
  }

  private static BareFootage footageOf(JsonNode rig) {
    List<View> views = new ArrayList<>();
    for (JsonNode view : rig.get("views")) {
      Camera camera = cameraOf(view.get("camera"));
      views.add(new View(view.get("name").asText(), camera, 0, Rect.covering(camera.size())));
    }
    JsonNode range = rig.get("depthRange");
    return new BareFootage(
        new ViewRig(
            Layout.valueOf(rig.get("layout").asText().toUpperCase(Locale.ROOT)),
            views,
            rig.has("circle")
                ? new Circle(Vec3.ZERO, rig.at("/circle/radius").asDouble(), Mat3.IDENTITY)
                : null,
            rig.get("closed").asBoolean(),
            UP,
            new DepthRange(range.get(0).asDouble(), range.get(1).asDouble())),
        rig.get("fps").asDouble());
  }

  private static Camera cameraOf(JsonNode fields) {
    return YamlFile.read(Path.of("paths.json"), fields.toString(), RigFile::readCamera);
  }
}
