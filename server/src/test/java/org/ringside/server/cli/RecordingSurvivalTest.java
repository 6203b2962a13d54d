package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;
import static org.ringside.server.testing.PinnedRecording.instantsIn;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Stamp;
import org.ringside.proto.recording.Segments;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.SocketViewer;

/** Real servers, each in a process of its own, that are killed or run out of room. */
class RecordingSurvivalTest {
  private static final int GROUP_LENGTH = 24;
  private static final int LUMA_BYTES = 96 * 54;
  private static final Pattern ADDRESS = Pattern.compile("http(://127\\.0\\.0\\.1:\\d+)/watch/");

  @TempDir static Path rig;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    ringside("simulate", "-o", rig, "--cameras", 3, "--size", "96x54", "--frames", 10).succeeded();
  }

  @Test
  void aKilledServerLeavesWhatItsViewerSawAndTheNextRunLeavesThatAlone() throws Exception {
    killAtRandom(2);
  }

  @Test
  @Tag("slow")
  void twentyKills() throws Exception {
    killAtRandom(20);
  }

  private void killAtRandom(int times) throws Exception {
    Random random = new Random(times);
    Map<Path, List<CodedInstant>> takes = new LinkedHashMap<>();
    for (int run = 0; run < times; run++) {
      Seen seen = watchUntilKilled("", GROUP_LENGTH + 4, random.nextInt(1000));
      List<CodedInstant> recorded = instantsIn(seen.take());
      assertThat(recorded.get(recorded.size() - 1).stamp().group())
          .isGreaterThanOrEqualTo(
              seen.instants().get(seen.instants().size() - 1).stamp().group() - 1);
      assertThat(assertDecodesAsSeen(seen)).isPositive();
      takes.put(seen.take(), recorded);
    }
    assertThat(takes).hasSize(times);
    takes.forEach((take, recorded) -> assertThat(instantsIn(take)).isEqualTo(recorded));
  }

  /** The kernel refuses to let any file grow past the limit, partway through a write. */
  @Test
  @Tag("slow")
  void writesThatFailLeaveWhatTheViewerSawAndTheViewerLosesNothing() throws Exception {
    Seen seen = watchUntilKilled("ulimit -f 60;", 150, 0);

    assertThat(Files.readString(folder.resolve("log"))).contains("Nothing is being recorded");
    assertThat(Segments.in(seen.take())).hasSizeGreaterThan(1);
    assertThat(assertDecodesAsSeen(seen)).isBetween(15, seen.instants().size() - 1);
    List<Stamp> stamps = seen.instants().stream().map(CodedInstant::stamp).toList();
    // The first may be the plates that it joined with.
    for (int at = 2; at < stamps.size(); at++) {
      Stamp before = stamps.get(at - 1);
      assertThat(
              stamps.get(at).isAnchor()
                  ? stamps.get(at).group() - before.group()
                  : stamps.get(at).codingIndex() - before.codingIndex())
          .isEqualTo(1);
    }
  }

  private record Seen(Path take, Catalog catalog, List<CodedInstant> instants) {}

  private Seen watchUntilKilled(String shell, int instants, int thenMs) throws Exception {
    Path log = folder.resolve("log");
    List<String> command = new ArrayList<>(List.of("sh", "-c", shell + "exec \"$@\"", "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName(), "serve"));
    command.addAll(List.of(rig.resolve("rig.yaml").toString(), "--port=0", "--plate-interval=2"));
    command.addAll(List.of("--group-length=" + GROUP_LENGTH, "--record=" + folder.resolve("all")));
    Process server =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      Eventually.holds("the server starts", () -> ADDRESS.matcher(textOf(log)).find());
      String address = ADDRESS.matcher(textOf(log)).results().findFirst().orElseThrow().group(1);
      try (SocketViewer viewer = new SocketViewer("ws" + address + "/ws/stage")) {
        Catalog catalog = viewer.takeCatalog();
        viewer.send("{'type':'select','views':['cam0','cam1','cam2']}");
        Eventually.holds("pictures come", () -> viewer.instants.size() >= instants);
        Thread.sleep(thenMs);
        server.destroyForcibly().waitFor();
        viewer.awaitClose();
        Matcher take = Pattern.compile("recording into (.*)").matcher(textOf(log));
        assertThat(take.find()).isTrue();
        return new Seen(Path.of(take.group(1)), catalog, viewer.instants);
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  /** Gives how many frames both have. */
  private int assertDecodesAsSeen(Seen seen) throws IOException {
    Path decoded = folder.resolve("decoded-" + seen.take().getFileName());
    ringside("decode", seen.take(), "-o", decoded).succeeded();
    byte[] video = Files.readAllBytes(decoded.resolve("cam0.y4m"));
    int header = new String(video, 0, 200, StandardCharsets.ISO_8859_1).indexOf('\n') + 1;
    int frameBytes = "FRAME\n".length() + LUMA_BYTES * 3 / 2;
    List<Long> frames = instantsIn(seen.take()).stream().map(each -> each.stamp().frame()).toList();
    assertThat(video).hasSize(header + frames.size() * frameBytes);

    int compared = 0;
    try (MultiviewDecoder viewer = new MultiviewDecoder(seen.catalog())) {
      for (CodedInstant instant : seen.instants()) {
        viewer.decode(instant);
        int index = frames.indexOf(instant.stamp().frame());
        if (index >= 0
            && instant.pictures().size() >= 3
            && !instant.equals(seen.instants().get(0))) {
          int start = header + index * frameBytes + "FRAME\n".length();
          assertThat(Arrays.copyOfRange(video, start, start + LUMA_BYTES))
              .isEqualTo(viewer.colour(seen.catalog().rig().indexOf("cam0")).plane(0));
          compared++;
        }
      }
    }
    return compared;
  }

  private static String textOf(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
