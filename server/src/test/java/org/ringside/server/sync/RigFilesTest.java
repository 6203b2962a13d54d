package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.ringside.server.sync.TestRigs.numbered;
import static org.ringside.server.sync.TestRigs.numbersIn;
import static org.ringside.server.sync.TestRigs.rig;
import static org.ringside.server.sync.TestRigs.sizes;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.RigText;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

@Timeout(90)
class RigFilesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeFootage() throws Exception {
    Files.createDirectory(folder.resolve("frames"));
    FfmpegCommand.run(
        folder,
        numbered(30, 1)
            + numbered(60, 1)
            + numbered(15, 1)
            + "-map 0 -frames:v 6 six.y4m -map 0 -frames:v 4 -qp 4 -bf 2 four.mp4 -map 1 -frames:v"
            + " 12 -qp 4 fast.mkv -map 2 -frames:v 3 slow.y4m -map 0 -frames:v 9 -c:v libx264 -qp 4"
            + " -bf 0 early.ts -map 0 -frames:v 9 -c:v libx264 -qp 4 -bf 0 -output_ts_offset 0.1"
            + " late.ts -map 0 -frames:v 9 -c:v libx264 -qp 4 -bf 0 -output_ts_offset 500 apart.ts"
            + " -map 0 -frames:v 3 frames/%04d.png -map 0 -frames:v 3 -start_number 0"
            + " frames/z%d.png -map 0 -frames:v 3 -s 128x96 double.y4m -map 0 -frames:v 3 -s 64x64"
            + " square.y4m");
    FfmpegCommand.run(folder, "-f lavfi -i anullsrc -t 0.1 sound.wav");
  }

  /** For each camera, the numbers of its pictures from instant to instant. */
  private static List<List<Integer>> play(Rig rig) throws InterruptedException {
    List<List<Integer>> shown = new ArrayList<>();
    rig.cameras().forEach(unused -> shown.add(new ArrayList<>()));
    try (InstantSource source = RigSources.offline(rig, sizes(rig))) {
      for (RigInstant instant = source.next(); instant != null; instant = source.next()) {
        assertThat(instant.frame()).isEqualTo(shown.get(0).size());
        List<Integer> numbers = numbersIn(instant);
        for (int camera = 0; camera < numbers.size(); camera++) {
          shown.get(camera).add(numbers.get(camera));
        }
        instant.close();
      }
    }
    return shown;
  }

  @Test
  void camerasAtOtherRatesAreSampledByTimeAndTheFirstSetsTheRate() throws Exception {
    assertThat(play(rig(folder, null, "six.y4m", "fast.mkv", "slow.y4m")))
        .containsExactly(
            List.of(0, 1, 2, 3, 4, 5), List.of(0, 2, 4, 6, 8, 10), List.of(0, 0, 1, 1, 2, 2));
    assertThat(play(rig(folder, null, "slow.y4m", "six.y4m", "frames/%04d.png")))
        .containsExactly(List.of(0, 1, 2), List.of(0, 2, 4), List.of(0, 1, 2));
  }

  @Test
  void theShortestVideoEndsTheRigAndAStillBesideItRepeats() throws Exception {
    Rig rig = rig(folder, 30.0, "frames/0003.png", "six.y4m", "four.mp4");
    assertThat(play(rig))
        .containsExactly(List.of(2, 2, 2, 2), List.of(0, 1, 2, 3), List.of(0, 1, 2, 3));
    try (InstantSource source = RigSources.offline(rig, sizes(rig))) {
      assertThat(source.frameCount()).isEqualTo(4);
    }
  }

  @Test
  void aRigOfStillsIsOneInstant() throws Exception {
    assertThat(play(rig(folder, null, "frames/0001.png", "frames/0002.png")))
        .containsExactly(List.of(0), List.of(1));
  }

  @Test
  void overlappingStampsAreOneClockAndOthersStartTogether() throws Exception {
    assertThat(play(rig(folder, 30.0, "early.ts", "late.ts")))
        .containsExactly(List.of(3, 4, 5, 6, 7, 8), List.of(0, 1, 2, 3, 4, 5));
    assertThat(play(rig(folder, 30.0, "early.ts", "apart.ts", "four.mp4")))
        .containsOnly(List.of(0, 1, 2, 3));
    assertThat(play(rig(folder, 30.0, "early.ts", "apart.ts")))
        .containsOnly(List.of(0, 1, 2, 3, 4, 5, 6, 7, 8));
  }

  @Test
  void camerasThatAreReadApartKeepTheirPlacesInTheWholeRig() throws Exception {
    Rig shared = RigSources.separable(rig(folder, 30.0, "early.ts", "late.ts"));
    assertThat(play(shared.withCameras(shared.cameras().subList(0, 1))))
        .containsExactly(List.of(3, 4, 5, 6, 7, 8));
    assertThat(play(RigSources.separable(shared)))
        .containsExactly(List.of(3, 4, 5, 6, 7, 8), List.of(0, 1, 2, 3, 4, 5));

    Rig apart = RigSources.separable(rig(folder, 30.0, "early.ts", "late.ts", "four.mp4"));
    assertThat(play(apart.withCameras(apart.cameras().subList(0, 2))))
        .containsOnly(List.of(0, 1, 2, 3, 4, 5, 6, 7, 8));
  }

  private static Rig written(String... sources) throws Exception {
    return RigFile.read(
        RigText.write(folder.resolve("rig.yaml"), "", TestRigs.SIZE, List.of(sources)));
  }

  @Test
  void anOffsetMovesAFileAndOneBeyondItsEndIsRefused() throws Exception {
    assertThat(play(written("six.y4m", "six.y4m | offset_ms: -67", "six.y4m | offset_ms: 33")))
        .containsExactly(List.of(0, 1, 2, 3), List.of(2, 3, 4, 5), List.of(0, 0, 1, 2));
    assertThatThrownBy(() -> play(written("six.y4m | offset_ms: -900")))
        .hasMessageContainingAll("cam0", "offset_ms");
  }

  @Test
  void aLongOffsetIsSoughtToTheSamePictureInAnyContainer() throws Exception {
    FfmpegCommand.run(
        folder,
        numbered(10, 6)
            + "-qp 4 -g 9 long.mp4 -qp 4 -g 9 long.mkv -c:v libx264 -qp 4 -g 25 long.ts long.y4m");
    String[] sources =
        Stream.of("mp4", "mkv", "ts", "y4m")
            .map(kind -> "long." + kind + " | offset_ms: -5700")
            .toArray(String[]::new);
    assertThat(play(written(sources))).containsOnly(List.of(7, 8, 9));
  }

  @Test
  void theTilesOfAMosaicAreCameras() throws Exception {
    FfmpegCommand.run(
        folder, "-i six.y4m -filter_complex [0]split[a][b];[b]reverse[c];[a][c]vstack mosaic.y4m");
    assertThat(
            play(
                written(
                    "mosaic.y4m | mosaic: [1, 2] | tile: [0, 1]",
                    "mosaic.y4m | tile: [15, 3, 32, 24]")))
        .containsExactly(List.of(5, 4, 3, 2, 1, 0), List.of(0, 1, 2, 3, 4, 5));
    assertThatThrownBy(() -> play(written("mosaic.y4m | tile: [0, 60, 64, 48]")))
        .hasMessageContainingAll("cam0", "64x96", "tile");
    assertThatThrownBy(() -> play(written("mosaic.y4m | tile: [0, 0, 48, 48]")))
        .hasMessageContainingAll("cam0", "48x48", "another shape");
  }

  @Test
  void sequencesStartAnywhereAndNamesMayHoldAnyCharacter() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("100%d take: 2"));
    for (int number = 0; number < 3; number++) {
      Path picture = folder.resolve("frames/z" + number + ".png");
      Files.copy(picture, odd.resolve("5% a:b " + (998 + number) + ".png"));
      Files.copy(picture, Files.createDirectory(odd.resolve("0" + number)).resolve("cam.png"));
    }
    Files.copy(folder.resolve("six.y4m"), odd.resolve("pipe:%d?.y4m"));
    assertThat(
            play(
                rig(
                    odd,
                    30.0,
                    "5% a:b %d.png",
                    "%02d/cam.png",
                    "pipe:%d?.y4m",
                    "../frames/z%d.png",
                    folder + "/frames/%04d.png")))
        .containsOnly(List.of(0, 1, 2));
  }

  @Test
  void aScaledVideoComesAtTheSizeAskedFor() {
    try (RigInstant instant =
        RigSources.instantAt(rig(folder, 30.0, "double.y4m"), List.of(new Size(33, 25)), 2)) {
      assertThat(instant.colours().get(0).size()).isEqualTo(new Size(33, 25));
      assertThat(numbersIn(instant)).containsExactly(2);
    }
  }

  @Test
  void whatCannotBeReadIsRefusedAtOnceByCameraFileAndCause() throws Exception {
    Files.writeString(folder.resolve("text.mp4"), "not a video");
    Files.createFile(folder.resolve("empty.png"));
    Files.write(
        folder.resolve("cut.mp4"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("four.mp4")), 300));
    Files.copy(folder.resolve("frames/0001.png"), folder.resolve("gap1.png"));
    Files.copy(folder.resolve("frames/0001.png"), folder.resolve("gap3.png"));
    assertRefused("absent.mp4", "no such file");
    assertRefused("frames", "folder");
    assertRefused("frames/%05d.png", "00000.png");
    assertRefused("gap%d.png", "gap2.png is missing");
    assertRefused("text.mp4", "not a video");
    assertRefused("empty.png", "empty");
    assertRefused("cut.mp4", "damaged");
    assertRefused("sound.wav", "no video");
    assertRefused("square.y4m", "calibrated at 64x48");
  }

  private static void assertRefused(String source, String cause) {
    Rig rig = rig(folder, 30.0, "six.y4m", source);
    assertThatThrownBy(() -> RigSources.live(rig, sizes(rig), new SimpleMeterRegistry()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("\"cam1\"", source, cause);
  }

  @Test
  void aFramePastTheEndIsRefusedWithTheLastThereIs() {
    Rig rig = rig(folder, 30.0, "six.y4m");
    assertThatThrownBy(() -> RigSources.instantAt(rig, sizes(rig), 6))
        .hasMessageContaining("last is frame 5");
  }

  @Test
  void aHiccupOfTheTakerCostsNoInstants() throws Exception {
    Rig rig = rig(folder, 30.0, "six.y4m", "four.mp4");
    try (InstantSource source = RigSources.live(rig, sizes(rig), new SimpleMeterRegistry())) {
      source.next().close();
      long startNanos = System.nanoTime();
      Eventually.holds("a third of a second is owed", () -> source.backlog() >= 10);
      List<Long> frames = new ArrayList<>();
      for (int count = 0; count < 10; count++) {
        try (RigInstant instant = source.next()) {
          frames.add(instant.frame());
        }
      }
      assumeTrue(System.nanoTime() - startNanos < 550_000_000, "the machine itself stalled");
      assertThat(frames).isSorted().startsWith(1L).endsWith(10L);
    }
  }

  @Test
  void liveFilesWaitForATakerThatIsStillWarmingUp() throws Exception {
    Rig rig = rig(folder, 30.0, "six.y4m");
    try (InstantSource source = RigSources.live(rig, sizes(rig), new SimpleMeterRegistry(), 1)) {
      for (int frame = 0; frame < 8; frame++) {
        try (RigInstant instant = source.next()) {
          assertThat(instant.frame()).isEqualTo(frame);
        }
        if (frame == 2) {
          Eventually.holds("the taker is far behind", () -> source.backlog() > 25);
        }
      }
    }
  }

  @Test
  void liveFilesLoopTogetherAndCountOnThroughWhatAStalledTakerLoses() throws Exception {
    Rig rig = rig(folder, 30.0, "six.y4m", "four.mp4", "frames/0003.png");
    MeterRegistry registry = new SimpleMeterRegistry();
    try (InstantSource source = RigSources.live(rig, sizes(rig), registry)) {
      long startNanos = System.nanoTime();
      long frame = 0;
      for (int count = 0; count < 12; count++) {
        try (RigInstant instant = source.next()) {
          frame = instant.frame();
          assertThat(numbersIn(instant)).containsExactly((int) frame % 4, (int) frame % 4, 2);
          assertThat(System.nanoTime() - startNanos)
              .as("never early")
              .isGreaterThanOrEqualTo(frame * 33_333_333);
        }
        if (count == 5) {
          Eventually.holds("the taker is far behind", () -> source.backlog() > 25);
        }
      }
      assertThat(frame).isGreaterThan(25);
      assertThat(
              registry
                  .get("ringside.ingest.dropped.frames")
                  .tag("camera", "cam0")
                  .counter()
                  .count())
          .isGreaterThanOrEqualTo(frame - 11.0);
      assertThat(registry.get("ringside.instants").counter().count()).isEqualTo(12);
      assertThat(registry.get("ringside.instants.dropped").counter().count())
          .isGreaterThanOrEqualTo(frame - 11.0);
      assertThat(registry.get("ringside.ingest.frames").counters())
          .hasSize(3)
          .allMatch(frames -> frames.count() >= 12);
    }
  }
}
