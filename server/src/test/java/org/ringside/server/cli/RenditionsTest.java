package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

/** The routes for ordinary players, as the {@code ffmpeg} command reads them. */
@Timeout(180)
class RenditionsTest {
  private static final int FRAMES = 45;
  private static final int LUMA_BYTES = 160 * 96;
  private static final int SAMPLES_PER_FRAME = 1600;

  @TempDir static Path folder;
  private static byte[] views;

  @BeforeAll
  static void simulate() {
    ringside(
            "simulate",
            "-o",
            folder,
            "--size",
            "160x96",
            "--cameras",
            3,
            "--frames",
            FRAMES,
            "--sound")
        .succeeded();
    ringside("rectify", folder.resolve("rig.yaml"), "-o", folder.resolve("views")).succeeded();
    ringside(
            "encode",
            folder.resolve("rig.yaml"),
            "-o",
            folder.resolve("recording"),
            "--qp",
            20,
            "--group-length",
            10)
        .succeeded();
    views = lumaOf("views/cam0.y4m");
  }

  private static byte[] lumaOf(String input) {
    return FfmpegCommand.run(
        folder, "-i " + input + " -fps_mode passthrough -vf extractplanes=y -f rawvideo -");
  }

  private static ShortBuffer soundOf(String input) {
    byte[] pcm =
        FfmpegCommand.run(
            folder,
            input + " -vn -af aresample=async=1:min_hard_comp=0:first_pts=0 -ac 1 -f s16le -");
    return ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
  }

  private static double psnr(byte[] pictures, int index, int viewFrame) {
    double squares =
        IntStream.range(0, LUMA_BYTES)
            .mapToDouble(
                at ->
                    Math.pow(
                        (pictures[index * LUMA_BYTES + at] & 255)
                            - (views[viewFrame * LUMA_BYTES + at] & 255),
                        2))
            .sum();
    return 10 * Math.log10(255.0 * 255 * LUMA_BYTES / squares);
  }

  private static int likeliestFrame(byte[] pictures, int index) {
    return IntStream.range(0, FRAMES)
        .boxed()
        .max(Comparator.comparing(frame -> psnr(pictures, index, frame)))
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rig.yaml", "recording"})
  void aViewPlaysAsMp4WithItsSoundInStep(String input) throws IOException {
    try (RunningServer server = new RunningServer(folder.resolve(input), "--loop")) {
      server.awaitPictures();
      try (InputStream endless =
          URI.create(server.url("/streams/stage/cam0.mp4")).toURL().openStream()) {
        Files.write(folder.resolve("start.mp4"), wholeBoxes(endless, 300));
      }
      Eventually.holds(
          "the viewer is forgotten", () -> server.status().get("viewers").asInt() == 0);
    }
    byte[] pictures = lumaOf("start.mp4");
    assertThat(pictures.length / LUMA_BYTES).isGreaterThan(FRAMES);
    for (int index = 0; index < pictures.length / LUMA_BYTES; index++) {
      assertThat(psnr(pictures, index, likeliestFrame(pictures, index))).isGreaterThan(33);
    }

    ShortBuffer heard = soundOf("-copyts -i start.mp4");
    ShortBuffer tune = soundOf("-i sound.wav");
    int first = likeliestFrame(pictures, 0) * SAMPLES_PER_FRAME;
    int lag =
        IntStream.rangeClosed(-2400, 2400)
            .boxed()
            .max(
                Comparator.comparing(
                    shift ->
                        IntStream.range(0, 12_000)
                            .map(step -> 4 * step)
                            .mapToDouble(
                                at ->
                                    heard.get(at)
                                        * tune.get(Math.floorMod(first + shift + at, tune.limit())))
                            .sum()))
            .orElseThrow();
    assertThat(lag).as("samples between sound and picture").isBetween(-48, 48);
  }

  private static byte[] wholeBoxes(InputStream file, int count) throws IOException {
    ByteArrayOutputStream boxes = new ByteArrayOutputStream();
    for (int box = 0; box < count; box++) {
      byte[] size = file.readNBytes(Integer.BYTES);
      boxes.write(size);
      boxes.write(file.readNBytes(ByteBuffer.wrap(size).getInt() - size.length));
    }
    return boxes.toByteArray();
  }

  @Test
  void onlyWatchedViewsAreCodedAndThumbnailsShowTheView() throws IOException {
    try (RunningServer server = new RunningServer(folder.resolve("rig.yaml"))) {
      server.awaitPictures();
      ringside(
              "probe", server.socketUrl(), "--views", "cam2", "--rendition", "half", "--seconds", 1)
          .succeeded();
      Eventually.holds("half is coded", () -> codedTracks(server).contains("half cam2"));
      assertThat(codedTracks(server))
          .containsOnly("multiview cam0", "multiview cam1", "multiview cam2", "half cam2");

      Files.write(
          folder.resolve("thumbnail.jpg"),
          server.bytesAt("/streams/stage/thumbnail.jpg?view=cam0"));
      byte[] thumbnail =
          FfmpegCommand.run(folder, "-i thumbnail.jpg -pix_fmt yuv420p -f rawvideo -");
      assertThat(psnr(thumbnail, 0, likeliestFrame(thumbnail, 0))).isGreaterThan(31);
      assertThat(server.bytesAt("/streams/stage/cam9.mp4"))
          .asString(UTF_8)
          .contains("no view \"cam9\"", "cam0, cam1, cam2");
    }
  }

  private static List<String> codedTracks(RunningServer server) {
    return Pattern.compile(
            "track_bytes_total\\{kind=\"colour\",rendition=\"(\\w+)\".*view=\"(\\w+)\"} [1-9]")
        .matcher(new String(server.bytesAt("/metrics"), UTF_8))
        .results()
        .map(line -> line.group(1) + " " + line.group(2))
        .toList();
  }
}
