package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.senders.Sender.H264;
import static org.ringside.server.senders.Sender.RTSP_H264;
import static org.ringside.server.sync.CameraState.State.DOWN;
import static org.ringside.server.sync.CameraState.State.UP;
import static org.ringside.server.sync.TestRigs.SIZE;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.senders.Network;
import org.ringside.server.senders.Ports;
import org.ringside.server.senders.RigText;
import org.ringside.server.senders.Sender;
import org.ringside.server.testing.Eventually;

@Timeout(180)
class LiveFaultsTest {
  @RegisterExtension final LiveShow show = new LiveShow();
  @TempDir Path folder;

  private void awaitUp(Boolean... cameras) throws InterruptedException {
    show.await(
        "up are " + List.of(cameras),
        3,
        instant ->
            IntStream.range(0, cameras.length)
                .allMatch(
                    index ->
                        instant.shots().get(index).up() == cameras[index]
                            && show.camera(index).state() == (cameras[index] ? UP : DOWN)));
  }

  private void awaitError(int camera, String words) {
    Eventually.holds(
        "it says " + words, () -> String.valueOf(show.camera(camera).lastError()).contains(words));
  }

  @Test
  void theShowGoesOnWhileCamerasFreezeDieAndReturn() throws Exception {
    int rtsp = Ports.free();
    int rtmp = Ports.free();
    String http = "http://127.0.0.1:" + Ports.free();
    String udp = "udp://127.0.0.1:" + Ports.free();
    show.ffmpeg(H264 + "-f mpegts " + udp);
    Sender server = show.with(Sender.rtsp(rtsp, SIZE, Map.of("/a", RTSP_H264)));
    Sender pulled = show.ffmpeg(H264 + "-f mpegts -listen 1 " + http);
    show.start(
        LiveShow.rigFile(
            folder,
            "fps: 15",
            udp,
            RigText.rtsp(rtsp, "/a"),
            http,
            "rtmp://127.0.0.1:%d/live | push: true | secret: k".formatted(rtmp)));
    Eventually.holds("it listens", () -> Ports.isTaken(rtmp));
    Sender pushing = show.ffmpeg(H264 + "-f flv rtmp://127.0.0.1:%d/live/k".formatted(rtmp));
    awaitUp(true, true, true, true);

    // FFmpeg quits if it wakes to a closed connection, so these two show that theirs were kept.
    List.of(server, pulled, pushing).forEach(Sender::freeze);
    awaitUp(true, false, false, false);
    assertThat(show.metric("connected", 2)).isZero();
    assertThat(show.camera(2).lastError()).contains("silent");
    List.of(server, pulled, pushing).forEach(Sender::thaw);
    awaitUp(true, true, true, true);

    // A camera that lost power leaves its old connection open.
    pushing.freeze();
    server.close();
    awaitUp(true, false, true, false);
    show.ffmpeg(H264 + "-f flv rtmp://127.0.0.1:%d/live/k".formatted(rtmp));
    show.with(Sender.rtsp(rtsp, SIZE, Map.of("/a", RTSP_H264)));
    show.awaitPaired(5);

    List<String> log = show.logOf(1);
    assertThat(show.metric("outages", 1)).isGreaterThanOrEqualTo(2);
    assertThat(IntStream.range(1, log.size()))
        .as("%s", log)
        .allMatch(at -> log.get(at).contains("is up") != log.get(at - 1).contains("is up"));
  }

  /** With libsrt 1.5.4, closing one socket closed them all. */
  @Test
  void oneSrtCamerasFailuresLeaveAnotherAlone() throws Exception {
    String steady = "srt://127.0.0.1:" + Ports.free();
    String dying = "srt://127.0.0.1:" + Ports.free();
    Sender sender = show.ffmpeg(H264 + "-f mpegts -mode listener " + steady);
    Sender other =
        show.ffmpeg(H264 + "-f mpegts -mode listener " + dying + "?passphrase=not-the-same");
    show.start(LiveShow.rigFile(folder, "fps: 15", steady, dying));
    Eventually.holds(
        "one is up and the other has failed",
        () -> show.camera(0).state() == UP && show.camera(1).state() == DOWN);
    long frames = show.camera(0).frames();
    Eventually.holds("it plays on", () -> show.camera(0).frames() > frames + 20);
    assertThat(List.of(sender, other)).allMatch(Sender::isAlive);
  }

  @Test
  void damageOrAnotherShapeTakesACameraDownAndAnotherScaleDoesNot() throws Exception {
    int port = Ports.free();
    Network network = show.with(new Network(port, false, 0));
    String send = H264 + "-f mpegts udp://127.0.0.1:" + network.port + "?pkt_size=1316";
    show.start(LiveShow.rigFile(folder, "fps: 15", "udp://127.0.0.1:" + port));
    Sender sender = show.ffmpeg("-vf noise=alls=12:allf=t -qp 12 " + send);
    awaitUp(true);
    network.damage = 0.5;
    awaitError(0, "pictures come damaged");
    assertThat(show.metric("damaged.frames", 0)).isPositive();
    network.damage = 0;
    show.awaitPaired(0);

    sender.close();
    sender = show.ffmpeg("-s 64x64 " + send);
    awaitError(0, "calibrated at 64x48");
    assertThat(show.camera(0).state()).isEqualTo(DOWN);
    sender.close();
    show.ffmpeg("-s 256x192 " + send);
    show.awaitPaired(0);
  }

  @Test
  void onlyASenderWithTheCamerasSecretIsAdmitted() throws Exception {
    int rtmp = Ports.free();
    int srt = Ports.free();
    int rtsp = Ports.free();
    String flv = H264 + "-f flv rtmp://127.0.0.1:" + rtmp;
    String ts = H264 + "-f mpegts srt://127.0.0.1:" + srt;
    show.with(Sender.rtsp(rtsp, SIZE, Map.of("/a", RTSP_H264)));
    show.start(
        LiveShow.rigFile(
            folder,
            "fps: 15",
            "rtmp://127.0.0.1:%d/live | push: true | secret: s3cret/é".formatted(rtmp),
            "rtmp://127.0.0.1:%d/live/s3cret2 | push: true".formatted(rtmp),
            "srt://127.0.0.1:%d | push: true | secret: s3cret-s3cret".formatted(srt),
            "rtsp://admin:s3cret@127.0.0.1:%d/a".formatted(rtsp)));
    Eventually.holds("it listens", () -> Ports.isTaken(rtmp) && Ports.isTaken(srt));
    List<Sender> strangers =
        List.of(
            show.ffmpeg(flv + "/live/s3cret"),
            show.ffmpeg(flv + "/other/s3cret2"),
            show.ffmpeg(ts),
            show.ffmpeg(ts + "?passphrase=s3cret-s3cre7"));
    Eventually.holds("all are turned away", () -> strangers.stream().noneMatch(Sender::isAlive));
    awaitError(0, "stream key");
    awaitError(3, "password");
    assertThat(show.source.cameraStates()).allMatch(camera -> camera.frames() == 0);

    show.ffmpeg(flv + "/live/s3cret/%C3%A9");
    Sender first = show.ffmpeg(flv + "/live/s3cret2");
    show.ffmpeg(ts + "?passphrase=s3cret-s3cret");
    Eventually.holds(
        "they are up",
        () -> IntStream.range(0, 3).allMatch(index -> show.camera(index).state() == UP));
    Sender second = show.ffmpeg(flv + "/live/s3cret2");
    Eventually.holds("a camera has one publisher", () -> first.isAlive() != second.isAlive());
    assertThat(show.metrics.scrape() + show.log + show.source.cameraStates())
        .doesNotContain("s3cret");
  }
}
