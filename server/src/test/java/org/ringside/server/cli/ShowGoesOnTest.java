package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.common.Threads;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

/** A served rig whose cameras and rig file change under a viewer. */
@Timeout(240)
@Tag("slow")
class ShowGoesOnTest {
  @TempDir Path folder;
  private final Map<String, FfmpegCommand> senders = new HashMap<>();
  private final Map<String, String> urls = new HashMap<>();

  @AfterEach
  void stopSenders() {
    senders.values().forEach(FfmpegCommand::close);
  }

  private Path simulate(String size) {
    ringside("simulate", "-o", folder, "--size", size, "--cameras", 4, "--frames", 5, "--no-depth")
        .succeeded();
    Path file = folder.resolve("rig.yaml");
    edit(file, "fps: 30", "fps: 10");
    return file;
  }

  private static void edit(Path file, String pattern, String replacement) {
    try {
      String before = Files.readString(file);
      assertThat(before).containsPattern(pattern);
      Files.writeString(file, before.replaceFirst(pattern, replacement));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void makeLive(Path rig, String camera) throws IOException {
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      urls.put(camera, "udp://127.0.0.1:" + free.getLocalPort());
    }
    edit(rig, camera + ".y4m", urls.get(camera));
  }

  private void send(String camera) {
    senders.put(
        camera,
        new FfmpegCommand(
            folder,
            "-re -r 10 -stream_loop -1 -i %s.y4m -c:v libx264 -preset ultrafast -tune zerolatency -g 5 -flush_packets 1 -f mpegts %s"
                .formatted(camera, urls.get(camera))));
  }

  private static JsonNode awaitViews(RunningServer server, String... names) {
    Eventually.holds(
        "the views are " + List.of(names),
        () ->
            server
                .status()
                .path("views")
                .valueStream()
                .map(JsonNode::asText)
                .toList()
                .equals(List.of(names)));
    return server.status();
  }

  /** The probe's viewer fails on a close, and on any picture that a player could not decode. */
  private static final class Watcher implements AutoCloseable {
    private final CompletableFuture<CommandResult> result = new CompletableFuture<>();
    private final Thread thread;

    Watcher(RunningServer server, String views) {
      thread =
          Threads.daemon(
              "test-viewer",
              () ->
                  result.complete(
                      ringside("probe", server.socketUrl(), "--views", views, "--seconds", 600)));
      thread.start();
      Eventually.holds(
          "it joins", () -> result.isDone() || server.status().get("viewers").asInt() == 1);
    }

    void assertWatching(RunningServer server) {
      long frame = server.status().get("frame").asLong();
      Eventually.holds("the show goes on", () -> server.status().get("frame").asLong() > frame + 5);
      assertThat(result.getNow(null)).isNull();
      assertThat(
              server
                  .status()
                  .get("viewersByRendition")
                  .valueStream()
                  .mapToInt(JsonNode::asInt)
                  .sum())
          .isOne();
    }

    @Override
    public void close() {
      thread.interrupt();
      Threads.awaitEnd(thread);
    }
  }

  @Test
  void theRootIsLeftOutWhileItIsDownAndTakenBackInItsPlace() throws IOException {
    Path rig = simulate("128x72");
    for (String camera : List.of("cam0", "cam1", "cam2", "cam3")) {
      makeLive(rig, camera);
      send(camera);
    }
    try (RunningServer server = new RunningServer(rig)) {
      JsonNode whole = awaitViews(server, "cam0", "cam1", "cam2", "cam3").at("/catalog/views");
      assertThat(whole.get(2).get("node").asInt()).isZero();
      try (Watcher watcher = new Watcher(server, "cam2")) {
        senders.get("cam2").close();
        JsonNode without = awaitViews(server, "cam0", "cam1", "cam3");
        assertThat(without.at("/catalog/views").findValuesAsText("node"))
            .containsExactlyInAnyOrder("0", "1", "2");
        assertThat(without.at("/catalog/down/0/camera")).isEqualTo(whole.get(2).get("camera"));
        assertThat(without.at("/cameras/2/state").asText()).isEqualTo("down");
        watcher.assertWatching(server);

        send("cam2");
        assertThat(awaitViews(server, "cam0", "cam1", "cam2", "cam3").at("/catalog/views"))
            .isEqualTo(whole);
        watcher.assertWatching(server);
      }
    }
  }

  @Test
  void aGoodEditTakesEffectUnderAViewerAndABadOneChangesNothing() throws IOException {
    Path rig = simulate("128x72");
    String original = Files.readString(rig);
    try (RunningServer server = new RunningServer(rig)) {
      server.awaitPictures();
      try (Watcher watcher = new Watcher(server, "cam3")) {
        for (String[] fault :
            new String[][] {
              {"focal:", "focall:", "focall"},
              {"cam1.y4m", "gone.y4m", "gone.y4m"},
              {"name: stage", "name: other", "renamed"}
            }) {
          Files.writeString(rig, original.replaceFirst(fault[0], fault[1]));
          Eventually.holds(
              "the fault is named",
              () -> server.status().get("rigError").asText().contains(fault[2]));
        }
        assertThat(server.status().at("/catalog/epoch").asInt()).isZero();

        Files.writeString(rig, "size: [64, 36]\n" + original.replace("name: cam3", "name: wing"));
        JsonNode edited = awaitViews(server, "cam0", "cam1", "cam2", "wing");
        assertThat(edited.get("size")).hasToString("[64,36]");
        assertThat(edited.get("rigError").isNull()).isTrue();
        watcher.assertWatching(server);
      }
    }
  }

  @Test
  void anEditBringsBackARigWhoseCamerasAreAllDown() throws IOException {
    Path rig = simulate("128x72");
    String working = Files.readString(rig);
    for (String camera : List.of("cam0", "cam1", "cam2", "cam3")) {
      makeLive(rig, camera);
    }
    try (RunningServer server = new RunningServer(rig)) {
      assertThat(server.status().get("ready").asBoolean()).isFalse();
      Files.writeString(rig, working);
      assertThat(awaitViews(server, "cam0", "cam1", "cam2", "cam3").get("rigError").isNull())
          .isTrue();
    }
  }

  @Test
  void aKnockedCameraAloneIsNamed() {
    Path rig = simulate("480x270");
    FfmpegCommand.run(folder, "-i cam1.y4m -vf crop=480:258:0:12,pad=480:270 knocked.y4m");
    edit(rig, "cam1.y4m", "knocked.y4m");
    try (RunningServer server = new RunningServer(rig)) {
      Eventually.holds("it is noticed", () -> server.status().at("/cameras/1/knocked").asBoolean());
      assertThat(server.status().get("cameras").findValuesAsText("knocked"))
          .containsExactly("false", "true", "false", "false");
    }
  }
}
