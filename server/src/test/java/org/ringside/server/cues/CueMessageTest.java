package org.ringside.server.cues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.ControlPoint;
import org.ringside.server.cues.outline.ControlPoint.Way;
import org.ringside.server.cues.outline.OutlineCoder;
import org.ringside.server.cues.outline.Points;

class CueMessageTest {
  private static final Size SIZE = new Size(96, 64);

  private static Cues any(Random random) {
    Backdrop backdrop =
        switch (random.nextInt(3)) {
          case 0 -> Estimate.STILL;
          case 1 -> new Estimate(random.ints(Estimate.MOTION_GRID.area(), 0, 9).boxed().toList());
          default -> plane(random);
        };
    return new Cues(
        SIZE, backdrop, Stream.generate(() -> card(random)).limit(random.nextInt(4)).toList());
  }

  private static Cues.Card card(Random random) {
    Pose pose =
        random.nextBoolean()
            ? Pose.upright(random.nextInt(256))
            : new Pose(
                random.nextInt(256),
                point(random),
                1 + random.nextInt(90),
                random.nextInt(181) - 90);
    return new Cues.Card(
        pose, Stream.generate(() -> outline(random)).limit(1 + random.nextInt(3)).toList());
  }

  private static List<ControlPoint> outline(Random random) {
    return Stream.generate(
            () ->
                new ControlPoint(
                    point(random),
                    List.of(Way.STRAIGHT, Way.SCISSORS, Way.SMOOTHED).get(random.nextInt(3))))
        .limit(1 + random.nextInt(9))
        .toList();
  }

  private static int point(Random random) {
    return Points.at(random.nextInt(SIZE.width()), random.nextInt(SIZE.height()));
  }

  /** Points of one plane, on a lattice so that many share a line, a circle or a place. */
  private static Stage plane(Random random) {
    List<Stage.Point> points = new ArrayList<>();
    for (int i = 0, count = 4 + random.nextInt(30); i < count; i++) {
      int column = i < 4 ? i % 2 * 5 : random.nextInt(6);
      int row = i < 4 ? i / 2 * 5 : random.nextInt(6);
      points.add(new Stage.Point(51 * column, 51 * row, 10 * column + 40 * row));
    }
    return new Stage(points);
  }

  @Property(tries = 100, seed = "1")
  void cuesComeBackAsTheyWereWritten(@ForAll long seed) {
    Cues cues = any(new Random(seed));
    assertThat(CueMessage.read(List.of(new byte[40], CueMessage.write(cues)))).isEqualTo(cues);
  }

  @Property(tries = 100, seed = "2")
  void aDamagedMessageIsPassedOver(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] message = CueMessage.write(any(random));
    message[17 + random.nextInt(message.length - 17)] ^= (byte) (1 << random.nextInt(8));
    assertThat(CueMessage.read(List.of(message))).isNull();
  }

  @Test
  void aNewerVersionIsRefused() {
    byte[] message = CueMessage.write(any(new Random(1)));
    message[16] = 2;
    assertThatThrownBy(() -> CueMessage.read(List.of(message))).hasMessageContaining("version 2");
  }

  /** Files that users have depend on this. If it fails, raise the version. */
  @Test
  void versionOneKeepsItsMeaning() {
    Picture picture = new Picture(SIZE);
    Random random = new Random(5);
    Stream.of(0, 1, 2).forEach(plane -> random.nextBytes(picture.plane(plane)));
    Cues cues = new Cues(SIZE, Estimate.STILL, List.of(card(random)));
    String outlines =
        cues.recover(new OutlineCoder(picture)).figures().get(0).shape().outlines().toString();
    assertThat(HexFormat.of().formatHex(CueMessage.write(cues)))
        .isEqualTo(
            "7c1d5e9ab34f4c62a8d1e6f2359b8c4701d449017c03f01663222200e1bdb217a3edd2bf3dda7b10ef9720"
                + "2992253b5a4c629009a5bf8856d68245578a37ea7a76cfc0990341180ff72fa6967b58530725bcb382b4f33e");
    assertThat(outlines.hashCode()).isEqualTo(-874427531);
  }

  @Property(tries = 50, seed = "3")
  void aStageOfPointsOnOnePlaneCoversThePictureWithThatPlane(@ForAll long seed) {
    float[] nearness = new float[SIZE.area()];
    Arrays.fill(nearness, -100);
    plane(new Random(seed)).paint(new Picture(SIZE), List.of(), nearness);
    float[] expected = new float[nearness.length];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = 50f * (i % 96) / 95 + 200f * Math.floorDiv(i, 96) / 63;
    }
    assertThat(nearness).containsExactly(expected, within(0.01f));
  }

  @Test
  void hazeLiesFartherThanClearAirAndFastMotionNearerThanSlow() {
    Picture picture = new Picture(SIZE);
    for (int i = 0; i < SIZE.area(); i++) {
      picture.luma()[i] = (byte) (i % 96 < 48 ? 200 : 40);
    }
    float[] still = new float[SIZE.area()];
    Estimate.STILL.paint(picture, List.of(), still);
    assertThat(still[30 * 96 + 90]).isGreaterThan(still[30 * 96 + 5] + 20);
    float[] fast = new float[SIZE.area()];
    new Estimate(Stream.generate(() -> 8).limit(Estimate.MOTION_GRID.area()).toList())
        .paint(picture, List.of(), fast);
    assertThat(fast[0]).isGreaterThan(still[0] + 20);
  }
}
