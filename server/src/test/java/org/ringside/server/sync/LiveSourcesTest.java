package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.senders.Sender.H264;
import static org.ringside.server.sync.TestRigs.SIZE;

import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Sound;
import org.ringside.server.senders.Numbers;
import org.ringside.server.senders.Ports;
import org.ringside.server.senders.RigText;
import org.ringside.server.senders.Sender;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;
import org.ringside.server.testing.SharedData;

/** Protocols and codecs as cameras send them. */
@Timeout(180)
@Tag("slow")
class LiveSourcesTest {
  /** Orange, which is Y 142, U 72 and V 180 in limited BT.601. */
  private static final String ORANGE = "-f lavfi -i color=0xE67E22:s=128x96:r=25:d=90,format=rgb24";

  @RegisterExtension final LiveShow show = new LiveShow();
  @TempDir Path folder;

  private static String local(String scheme) {
    return scheme + "://127.0.0.1:" + Ports.free();
  }

  @Test
  void oneRigMixesProtocolsCodecsSizesAndRates() throws Exception {
    int rtsp = Ports.free();
    show.with(
        Sender.rtsp(
            rtsp,
            SIZE,
            Map.of(
                "/h265",
                    "camera ! x265enc speed-preset=ultrafast tune=zerolatency key-int-max=8 option-string=log-level=none ! rtph265pay name=pay0",
                "/vp9",
                    "camera ! vp9enc deadline=1 lag-in-frames=0 cpu-used=8 keyframe-max-dist=8 ! rtpvp9pay name=pay0")));
    String srt = local("srt");
    String rtmp = local("rtmp") + "/live";
    String mjpeg = local("http") + "/video";
    String http = local("http") + "/video.webm";
    String udp = local("udp");
    show.ffmpeg(
        H264 + "-s 128x96 -r 30 -f mpegts -mode listener -passphrase", "any & all? #1", srt);
    show.ffmpeg(
        "-c:v libx264 -preset ultrafast -threads 1 -bf 2 -g 8 -flush_packets 1 -f flv -listen 1 "
            + rtmp
            + "/key");
    show.ffmpeg("-q:v 3 -threads 1 -flush_packets 1 -f mpjpeg -listen 1 " + mjpeg);
    show.ffmpeg(
        "-c:v libvpx-vp9 -deadline realtime -lag-in-frames 0 -g 8 -r 12 -cluster_time_limit 1 -flush_packets 1 -f webm -listen 1 "
            + http);
    show.ffmpeg(
        "-c:v libx265 -preset ultrafast -tune zerolatency -pix_fmt yuv420p10le -x265-params keyint=8:log-level=none -flush_packets 1 -f mpegts "
            + udp);
    show.start(
        LiveShow.rigFile(
            folder,
            "fps: 15",
            RigText.rtsp(rtsp, "/h265"),
            RigText.rtsp(rtsp, "/vp9") + " | transport: udp",
            srt + " | secret: 'any & all? #1'",
            rtmp + " | secret: key",
            mjpeg,
            http,
            udp));
    // With no offsets, each encoder's own delay is left over.
    show.awaitPaired(8);
    assertThat(show.source.cameraStates())
        .allMatch(camera -> camera.bitsPerSecond() > 1000 && camera.fps() > 5);
  }

  @Test
  void rangeMatrixDepthCropAndTurnAllComeToTheSamePicture() throws Exception {
    String x264 = " -c:v libx264 -preset ultrafast -threads 1 -qp 4 -g 10 ";
    String marked = " -vf drawbox=0:0:32:24:white:fill,";
    FfmpegCommand.run(folder, ORANGE + marked + "format=yuv420p" + x264 + "-bf 2 -t 60 sdp.mp4");
    List<String> kinds =
        List.of(
            "scale=out_color_matrix=bt709,format=yuv420p" + x264 + "-colorspace bt709",
            "scale=out_color_matrix=bt709:out_range=pc,format=yuv420p10le"
                + x264
                + "-colorspace bt709 -color_range pc",
            "format=yuvj422p" + x264,
            "format=yuv420p,pad=144:112:6:10" + x264 + "-x264-params crop-rect=6,10,10,6",
            "format=yuv420p,transpose=clock"
                + x264
                + "-bsf:v h264_metadata=display_orientation=insert:rotate=90");
    List<String> sources = new ArrayList<>();
    StringBuilder send = new StringBuilder("-re " + ORANGE);
    for (String kind : kinds) {
      sources.add(local("udp"));
      send.append(marked + kind + " -flush_packets 1 -f mpegts " + sources.get(sources.size() - 1));
    }
    show.with(new FfmpegCommand(folder, send.toString()));
    int rtsp = Ports.free();
    show.with(
        Sender.rtsp(
            rtsp,
            SIZE,
            Map.of(
                "/sdp",
                "filesrc location="
                    + folder.resolve("sdp.mp4")
                    + " ! qtdemux ! rtph264pay name=pay0 config-interval=0")));
    sources.add(RigText.rtsp(rtsp, "/sdp"));
    show.start(LiveShow.rigFile(folder, "fps: 25", sources.toArray(String[]::new)));
    List<Picture> pictures = new ArrayList<>();
    show.await(
        "all are up",
        15,
        instant -> {
          pictures.clear();
          instant.colours().forEach(picture -> pictures.add(picture.copy()));
          return LiveShow.numbers(instant).size() == sources.size();
        });
    assertThat(pictures.stream().map(LiveSourcesTest::levels))
        .allSatisfy(
            levels ->
                assertThat(levels)
                    .containsExactly(new double[] {235, 142, 142, 72, 180}, within(3.0)));
  }

  /** Luma inside the white corner, right of it and below it, and then the two chromas. */
  private static double[] levels(Picture picture) {
    byte[] luma = picture.luma();
    return IntStream.of(
            luma[9 * 64 + 13],
            luma[9 * 64 + 18],
            luma[14 * 64 + 13],
            picture.plane(1)[700],
            picture.plane(2)[700])
        .mapToDouble(level -> level & 255)
        .toArray();
  }

  @Test
  void theManualsBridgeForUsbCamerasWorks() throws Exception {
    String line =
        Files.readAllLines(SharedData.PROJECT.resolve("docs/sources.md")).stream()
            .filter(text -> text.strip().startsWith("-c:v"))
            .findFirst()
            .orElseThrow();
    int port = Ports.free();
    show.start(
        LiveShow.rigFile(
            folder, "", "rtmp://127.0.0.1:%d/live | push: true | secret: SECRET".formatted(port)));
    Eventually.holds("it listens", () -> Ports.isTaken(port));
    show.ffmpeg("-vf format=yuyv422" + line.replace("HOST:1935", "127.0.0.1:" + port));
    show.awaitPaired(0);
    assertThat(show.source.fps()).isEqualTo(Numbers.FPS);
  }

  @Test
  void stampsThatAreTheTimeOfDayAreAWallClock() throws Exception {
    String url = local("udp");
    show.ffmpeg(
        "-vf setpts=PTS+RTCSTART/1000000/TB -fps_mode passthrough "
            + H264
            + "-muxdelay 0 -f mpegts "
            + url);
    show.start(LiveShow.rigFile(folder, "fps: 15", url));
    show.await("it tells the time", 1, instant -> show.metric("wall.clock", 0) == 1);
  }

  @Test
  void aMosaicIsOneConnectionWhoseTilesAreCamerasAndWhoseSoundIsSteady() throws Exception {
    String url = local("tcp");
    show.with(
        Sender.ffmpeg(
            SIZE,
            "-f lavfi -i sine=440:r=44100 -filter_complex [0]split[a][b];[b]negate[c];[a][c]hstack,pad=144:48:8:0 "
                + H264
                + "-c:a aac -max_interleave_delta 0 -f mpegts -listen 1 "
                + url));
    show.start(
        LiveShow.rigFile(
            folder,
            "fps: 15\naudio: cam1",
            url + " | tile: [8, 0, 64, 48]",
            url + " | mosaic: [18, 1] | tile: [9, 0, 8, 1]"));
    show.await(
        "the second tile is the first's negative",
        15,
        instant -> {
          List<Integer> numbers = LiveShow.numbers(instant);
          return numbers.size() == 2 && numbers.get(0) + numbers.get(1) == 4095;
        });
    assertThat(show.source.hasSound()).isTrue();
    awaitTone();
  }

  @Test
  void anRtspCamerasSoundIsAskedForAndPlayed() throws Exception {
    int port = Ports.free();
    String video = "videotestsrc is-live=true ! video/x-raw,width=64,height=48,framerate=15/1";
    String sound =
        " audiotestsrc is-live=true volume=0.125 ! audio/x-raw,rate=48000 ! audioconvert ! rtpL16pay name=pay1 pt=97";
    show.with(
        Sender.rtsp(port, SIZE, Map.of("/a", Sender.RTSP_H264.replace("camera", video) + sound)));
    show.start(LiveShow.rigFile(folder, "fps: 15\naudio: cam0", RigText.rtsp(port, "/a")));
    awaitTone();
  }

  @Test
  void soundMayComeFromAFeedOfItsOwnBesideFiles() throws Exception {
    FfmpegCommand.run(folder, TestRigs.numbered(15, 1) + "loop.y4m");
    String url = local("udp");
    show.with(
        new FfmpegCommand(
            folder, "-re -f lavfi -i sine=440:r=32000 -c:a mp2 -flush_packets 1 -f mpegts " + url));
    show.start(LiveShow.rigFile(folder, "audio: " + url, "loop.y4m"));
    awaitTone();
  }

  /**
   * A second of FFmpeg's sine, whose peak is 1/8, with no gap and no step that it does not have.
   */
  private void awaitTone() throws InterruptedException {
    Sound[] last = {new Sound(-2, new float[2])};
    show.await(
        "the tone is steady",
        15,
        instant -> {
          boolean steady = !instant.sound().isEmpty();
          for (Sound sound : instant.sound()) {
            float[] before = last[0].samples();
            float[] joined =
                FloatBuffer.allocate(2 + sound.samples().length)
                    .put(before, before.length - 2, 2)
                    .put(sound.samples())
                    .array();
            double step = SoundTapeTest.largestStep(joined) / (2 * Math.PI * 440 / 48_000 / 8);
            steady &= sound.startSample() == last[0].endSample() && step > 0.8 && step < 1.3;
            last[0] = sound;
          }
          return steady && last[0].endSample() == (instant.frame() + 1) * 3200;
        });
  }
}
