package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.RigText;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;

/** Three recorders, started 0, 0.4 and 4.22 s before the show, which has flashes and claps. */
class RigSyncCommandTest {
  private static final Size SIZE = new Size(64, 48);

  @TempDir static Path folder;

  @BeforeAll
  static void record() {
    record("a", 0, 25, 48_000, 0.6);
    record("b", 0.4, 50, 44_100, 0.1);
    record("c", 4.22, 30, 16_000, 0.3);
  }

  /** Flashes come at 1 s and 2.6 s, and claps at 0.7 s and 1.9 s, over noise and a loud hum. */
  private static void record(String name, double lead, int fps, int rate, double loudness) {
    String clap = "gte(t-%s,%%1$s)*exp(-60*abs(t-%1$s-%%1$s))".formatted(lead);
    FfmpegCommand.run(
        folder,
        ("-f lavfi -i testsrc2=s=64x48:r=%2$s:d=%6$s -f lavfi -i aevalsrc='0.3*sin(600*t)+(2*random(0)-1)*(0.004+%4$s*(%7$s))':s=%3$s:d=%6$s"
                + " -vf eq=brightness=0.3:enable='between(t-%1$s,0.999,1.09)+between(t-%1$s,2.599,2.69)' -g 20 %5$s.mp4"
                + " -preset ultrafast %5$s-dark.mp4 -an -preset ultrafast %5$s-mute.mp4")
            .formatted(
                lead,
                fps,
                rate,
                loudness,
                name,
                lead + 3.5,
                clap.formatted(0.7) + "+" + clap.formatted(1.9)));
  }

  private static Path rig(String name, String... sources) throws IOException {
    return RigText.write(
        folder.resolve(name + ".yaml"), "# My rig\nfps: 25", SIZE, List.of(sources));
  }

  private static void assertFound(CommandResult result, String signal, double toleranceMs)
      throws IOException {
    JsonNode report = new ObjectMapper().readTree(result.succeeded().out());
    assertThat(report.get("signal").asText()).isEqualTo(signal);
    assertThat(report.findValues("offset_ms").stream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(new double[] {-400, 0, -4220}, within(toleranceMs));
    assertThat(report.findValuesAsText("cues")).containsOnly("2");
  }

  @Test
  void aFlashGivesOffsetsWithinHalfAFrameWithWhichAllCamerasShowItAtOnce() throws IOException {
    Path paired = folder.resolve("out/paired.yaml");
    assertFound(
        ringside(
            "rig",
            "sync",
            rig("flash", "b.mp4", "a.mp4 | offset_ms: -900", "c.mp4"),
            "--json",
            "-o",
            paired),
        "flash",
        20);
    Rig rig = RigFile.read(paired);
    assertThat(brightness(rig, 26))
        .satisfies(
            lit -> {
              double[] dark = brightness(rig, 23);
              for (int camera = 0; camera < 3; camera++) {
                assertThat(lit[camera] - dark[camera]).isGreaterThan(40);
              }
            });
  }

  private static double[] brightness(Rig rig, int frame) {
    try (RigInstant instant =
        RigSources.instantAt(rig, Collections.nCopies(3, new Size(2, 2)), frame)) {
      return instant.colours().stream().mapToDouble(picture -> picture.luma()[0] & 255).toArray();
    }
  }

  @Test
  void withoutAFlashAClapGivesThemWithinTenMilliseconds() throws IOException {
    assertFound(
        ringside("rig", "sync", rig("clap", "b-dark.mp4", "a.mp4", "c-dark.mp4"), "--json"),
        "clap",
        10);
  }

  @Test
  void writingChangesOnlyTheOffsets() throws IOException {
    Path file = rig("edited", "b.mp4 # left", "a.mp4 | offset_ms: -900 # old", "c.mp4");
    String before = "\uFEFF" + Files.readString(file).replace("\n", "\r\n");
    Files.setPosixFilePermissions(
        Files.writeString(file, before), PosixFilePermissions.fromString("rw-------"));
    ringside("rig", "sync", file, "--by", "clap", "--write").succeeded();
    assertThat(Files.readString(file).replaceAll("    offset_ms: -\\d+\r\n", ""))
        .isEqualTo(before.replace("-900", "0"));
    assertThat(RigFile.read(file).cameras().get(2).source().offsetMs())
        .isCloseTo(-4220, within(10.0));
    assertThat(Files.getPosixFilePermissions(file)).hasSize(2);
  }

  @Test
  void camerasWithNeitherAreNamedAndNothingIsWritten() throws IOException {
    Path file = rig("neither", "a.mp4", "b-mute.mp4", "c-dark.mp4");
    String before = Files.readString(file);
    CommandResult result = ringside("rig", "sync", file, "--write");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("no clap on \"cam1\", and no flash on \"cam1\", \"cam2\".");
    assertThat(file).hasContent(before);
  }
}
