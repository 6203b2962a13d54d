package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.senders.Sender.H264;
import static org.ringside.server.senders.Sender.RTSP_H264;
import static org.ringside.server.sync.TestRigs.SIZE;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.Network;
import org.ringside.server.senders.Ports;
import org.ringside.server.senders.RigText;
import org.ringside.server.senders.Sender;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;

/** Numbered pictures, delayed by 0, 300 and 900 ms with jitter. */
@Timeout(180)
@Tag("slow")
class LivePairingTest {
  @RegisterExtension final LiveShow show = new LiveShow();
  @TempDir Path folder;

  @Test
  void rtspIsPairedByItsSenderReportsWithNoOffsets() throws Exception {
    int port = Ports.free();
    show.with(
        Sender.rtsp(
            port,
            SIZE,
            Map.of("/h264", RTSP_H264, "/jpeg", "camera ! jpegenc ! rtpjpegpay name=pay0")));
    Network near = show.with(new Network(port, true, 300));
    Network far = show.with(new Network(port, true, 0));
    show.start(
        LiveShow.rigFile(
            folder,
            "",
            RigText.rtsp(port, "/jpeg") + " | transport: udp",
            RigText.rtsp(near.port, "/h264") + " | transport: tcp",
            RigText.rtsp(far.port, "/h264")));
    // Only now, so that five slow round trips to log in are spared.
    Eventually.holds("it is up", () -> show.camera(2).state() == CameraState.State.UP);
    far.delayMs = 900;
    show.awaitPaired(0);
    assertThat(show.source.fps()).isEqualTo(15);
    near.delayMs = 700;
    show.awaitPaired(0);
    assertThat(show.metric("wall.clock", 0)).isOne();
    assertThat(show.metrics.scrape() + show.log + show.source.cameraStates())
        .doesNotContain("s3cret");
  }

  @Test
  void srtAndRtmpArePairedByTheOffsetsThatRigSyncFindsAlsoAfterTheirSendersRestart()
      throws Exception {
    int[] ports = {Ports.free(), Ports.free(), Ports.free()};
    int[] ways = {
      show.with(new Network(ports[0], false, 0)).port,
      show.with(new Network(ports[1], false, 300)).port,
      show.with(new Network(ports[2], false, 900)).port
    };
    Path rig =
        LiveShow.rigFile(
            folder,
            "fps: 15",
            "rtmp://127.0.0.1:%d/live | push: true | secret: first".formatted(ports[0]),
            "rtmp://127.0.0.1:%d/live | push: true | secret: second".formatted(ports[1]),
            "srt://127.0.0.1:%d | push: true | secret: the third one".formatted(ports[2]));
    List<Supplier<Sender>> starts =
        List.of(
            () -> show.ffmpeg(H264 + "-f flv rtmp://127.0.0.1:%d/live/first".formatted(ways[0])),
            () -> show.ffmpeg(H264 + "-f flv rtmp://127.0.0.1:%d/live/second".formatted(ways[1])),
            () ->
                show.ffmpeg(
                    H264 + "-f mpegts -connect_timeout 60000 -passphrase",
                    "the third one",
                    "srt://127.0.0.1:" + ways[2]));

    BooleanSupplier listening = () -> IntStream.of(ports).allMatch(Ports::isTaken);

    CompletableFuture<CommandResult> sync =
        CompletableFuture.supplyAsync(
            () -> CommandResult.ringside("rig", "sync", rig, "--seconds", 4, "--write"));
    Eventually.holds("rig sync listens", listening);
    List<Sender> senders = starts.stream().map(Supplier::get).toList();
    sync.get().succeeded();
    senders.forEach(Sender::close);
    assertThat(RigFile.read(rig).cameras().get(1).source().offsetMs())
        .isCloseTo(-300, within(67.0));

    Eventually.holds("rig sync has left", () -> IntStream.of(ports).noneMatch(Ports::isTaken));
    show.start(rig);
    Eventually.holds("the rig listens", listening);
    senders = starts.stream().map(Supplier::get).toList();
    show.awaitPaired(1);

    senders.subList(1, 3).forEach(Sender::close);
    show.await("one camera is left", 5, instant -> LiveShow.numbers(instant).size() == 1);
    Eventually.holds("the rig listens again", listening);
    starts.subList(1, 3).forEach(start -> show.with(start.get()));
    show.awaitPaired(1);
  }
}
