package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.RigCamera;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.proto.recording.Segments;
import org.ringside.server.clip.ClipPath;
import org.ringside.server.clip.Exporter;
import org.ringside.server.clip.Footage;
import org.ringside.server.clip.PathFile;
import org.ringside.server.clip.RecordedFootage;
import org.ringside.server.clip.RigFootage;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.coding.RecordingDecoder;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.rigfile.CameraFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.synthesis.FramePainter;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;
import org.ringside.server.testing.Tool;

class ExportCommandTest {
  private static final Size SIZE = new Size(192, 108);
  private static final String BULLET_TIME =
      """
      keys:
        - {frame: 3, view: cam0}
        - {frame: 9}
        - {view: cam2, seconds: 0.3}
        - {frame: 15, speed: 0.5, view: cam1, zoom: 1.1}
      """;
  private static final List<Integer> FRAMES =
      List.of(
          3, 4, 5, 6, 7, 8, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13, 14,
          14);

  @TempDir static Path folder;
  private static Path rig;
  private static Path recording;
  private static Path pathFile;

  /** Its sound is 1 kHz up to frame 6, and 2 kHz after. */
  @BeforeAll
  static void record() throws IOException {
    rig = folder.resolve("rig.yaml");
    recording = folder.resolve("recording");
    ringside("simulate", "-o", folder, "--cameras", 3, "--size", SIZE, "--frames", 18).succeeded();
    FfmpegCommand.run(
        folder, "-f lavfi -i aevalsrc='sin(2000*PI*t*(1+gte(t,0.2)))/2':d=1 tones.wav");
    Files.writeString(rig, "audio: tones.wav\n" + Files.readString(rig));
    ringside("encode", rig, "-o", recording, "--group-length", 5).succeeded();
    pathFile = Files.writeString(folder.resolve("path.yaml"), BULLET_TIME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"recording", "rig.yaml"})
  void bulletTimeMatchesRenderFrameForFrameAndItsSoundFollows(String name) throws Exception {
    Path input = folder.resolve(name);
    Path clip = folder.resolve(name + ".mp4");
    ringside("export", input, "--path", pathFile, "-o", clip, "--crf", 10).succeeded();

    assertThat(
            Tool.run(
                    folder,
                    "ffprobe -v warning -show_entries stream=codec_name,pix_fmt,nb_frames -of csv "
                        + clip)
                .out())
        .matches("stream,h264,yuv420p,27\nstream,aac,\\d+\n");
    List<Picture> pictures = picturesOf(clip, SIZE);
    try (Footage footage =
        input.equals(rig) ? new RigFootage(RigFile.read(rig)) : new RecordedFootage(input)) {
      ClipPath path = new PathFile(footage, null, null).read(pathFile);
      for (int at = 0; at < FRAMES.size(); at += input.equals(rig) ? 5 : 1) {
        assertThat(
                Psnr.ofLuma(
                    pictures.get(at), render(input, path.cameraAt(at / 30.0), FRAMES.get(at)), 0))
            .as("frame %d", at)
            .isGreaterThan(39);
      }
    }
    FloatBuffer sound = soundOf(clip);
    assertThat(hertz(sound, 0.03, 0.09)).isCloseTo(1000, within(20.0));
    assertThat(hertz(sound, 0.11, 0.18)).isCloseTo(2000, within(20.0));
    assertThat(hertz(sound, 0.25, 0.45)).isZero();
    assertThat(hertz(sound, 0.53, 0.87)).isCloseTo(1000, within(20.0));
  }

  @Test
  void oneCamerasViewIsItsOwnFootage() {
    Path clip = folder.resolve("new folder/cam 1: 100%.mp4");
    ringside(
            "export", rig, "--view", "cam1", "--from", "0.2", "--to", "0:00.5", "-o", clip, "--crf",
            10)
        .succeeded();

    List<Picture> filmed = picturesOf(folder.resolve("cam1.y4m"), SIZE).subList(6, 15);
    assertThat(picturesOf(clip, SIZE))
        .zipSatisfy(
            filmed, (shown, own) -> assertThat(Psnr.ofLuma(shown, own, 0)).isGreaterThan(39));
  }

  @Test
  @Tag("slow")
  void aRecordingGoesOnWhileACameraIsDownAndAfterItsRigHasChanged(@TempDir Path own)
      throws Exception {
    Path live = Files.createDirectory(own.resolve("live"));
    ViewRig whole = recordWithChanges(live);

    ringside("decode", live, "-o", own.resolve("views")).succeeded();
    List<Picture> held = picturesOf(own.resolve("views/cam1.y4m"), SIZE);
    assertThat(held).hasSize(12);
    assertThat(held.get(7).luma()).isEqualTo(held.get(3).luma()).isNotEqualTo(held.get(8).luma());
    assertThat(picturesOf(own.resolve("views/part2/cam0.y4m"), SIZE)).hasSize(6);

    Camera middle = whole.views().get(1).camera();
    Picture wanted = render(recording, middle, 6);
    assertThat(Psnr.ofLuma(render(live, middle, 6), wanted, 8)).isGreaterThan(23);
    ringside("export", live, "--view", "cam1", "-o", own.resolve("clip.mp4")).succeeded();
    assertThat(picturesOf(own.resolve("clip.mp4"), SIZE))
        .hasSize(18)
        .satisfies(clip -> assertThat(Psnr.ofLuma(clip.get(6), wanted, 8)).isGreaterThan(23));
  }

  /** The middle camera is down for frames 4 to 7, and the depth range changes at frame 12. */
  private static ViewRig recordWithChanges(Path live) throws InterruptedException {
    try (ViewSource source = RectifiedSource.offline(RigFile.read(rig));
        RecordingWriter writer = new RecordingWriter(live);
        MultiviewEncoder encoder =
            new MultiviewEncoder("live", source.lineup(), CodingSettings.defaults(30), writer)) {
      ViewRig whole = source.rig();
      for (ViewInstant all = source.next(); all != null; all = source.next()) {
        boolean isDown = all.frame() / 4 == 1;
        List<Integer> up = isDown ? List.of(0, 2) : List.of(0, 1, 2);
        DepthRange range = all.frame() < 12 ? whole.depthRange() : new DepthRange(3, 10);
        List<View> views = up.stream().map(whole.views()::get).toList();
        encoder.expect(
            new Lineup(
                new ViewRig(whole.layout(), views, whole.circle(), false, whole.up(), range),
                isDown ? List.of(whole.views().get(1)) : List.of(),
                30,
                false));
        encoder.encode(
            new ViewInstant(
                all.frame(),
                all.captureTimeUs(),
                0,
                up.stream().map(all.colours()::get).toList(),
                up.stream().map(all.depths()::get).toList(),
                () -> {}));
      }
      return whole;
    }
  }

  @Test
  void damageCostsAClipOnlyTheFramesThatAreLost(@TempDir Path own) throws IOException {
    Path segment = Segments.in(recording).get(0);
    byte[] bytes = Files.readAllBytes(segment);
    bytes[bytes.length * 7 / 10] ^= 1;
    Files.write(own.resolve(segment.getFileName()), bytes);

    ringside("export", own, "--view", "cam0", "-o", own.resolve("clip.mp4"), "--crf", 10)
        .succeeded();
    List<Picture> clip = picturesOf(own.resolve("clip.mp4"), SIZE);
    try (RecordingDecoder whole = new RecordingDecoder(recording)) {
      assertThat(clip)
          .hasSize(18)
          .filteredOn(
              shown -> whole.next() != null && Psnr.ofLuma(shown, whole.views().colour(0), 0) < 39)
          .hasSizeBetween(1, 5);
    }
  }

  @Test
  void nothingIsOverwrittenUnaskedAndAnInterruptLeavesNothing(@TempDir Path own)
      throws IOException {
    Path clip = Files.writeString(own.resolve("clip.mp4"), "precious");

    CommandResult refused = ringside("export", recording, "-o", clip);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--overwrite");
    try (Footage footage = new RecordedFootage(recording)) {
      Exporter exporter =
          new Exporter(
              footage, new PathFile(footage, null, null).read(pathFile), FramePainter.FLAT);
      for (Path mp4 : List.of(clip, own.resolve("new/folders/clip.mp4"))) {
        assertThatThrownBy(
                () ->
                    exporter.write(mp4, 18, 1, (done, total) -> Thread.currentThread().interrupt()))
            .isInstanceOf(InterruptedException.class);
      }
    }
    assertThat(own.toFile().list()).containsExactly("clip.mp4");
    assertThat(clip).hasContent("precious");

    ringside("export", recording, "-o", clip, "--overwrite", "--size", "101x75").succeeded();
    assertThat(picturesOf(clip, new Size(100, 74))).hasSize(18);
  }

  @Test
  @Tag("slow")
  void aPathThroughARoomMatchesRender(@TempDir Path own) throws IOException {
    Path room = own.resolve("room");
    ringside("simulate", "-o", own, "--scene", "room", "--size", "512x256", "--frames", 4)
        .succeeded();
    ringside("encode", own.resolve("rig.yaml"), "-o", room).succeeded();
    List<String> names =
        RigFile.read(own.resolve("rig.yaml")).cameras().stream().map(RigCamera::name).toList();
    Path walk =
        Files.writeString(
            own.resolve("walk.yaml"),
            "size: [192, 108]\nkeys: [{view: %s}, {frame: 4, view: %s, look: [170, -20]}]"
                .formatted(names.get(0), names.get(1)));
    ringside("export", room, "--path", walk, "-o", own.resolve("walk.mp4"), "--crf", 10)
        .succeeded();

    try (Footage footage = new RecordedFootage(room)) {
      Camera third = new PathFile(footage, null, null).read(walk).cameraAt(2 / footage.fps());
      assertThat(
              Psnr.ofLuma(
                  picturesOf(own.resolve("walk.mp4"), SIZE).get(2), render(room, third, 2), 0))
          .isGreaterThan(39);
    }
  }

  private static Picture render(Path input, Camera camera, long frame) {
    CameraFiles.write(camera, folder.resolve("camera.yaml"));
    Path png = folder.resolve("still.png");
    ringside(
            "render", input, "--camera", folder.resolve("camera.yaml"), "--frame", frame, "-o", png)
        .succeeded();
    return PictureFiles.read(png);
  }

  /** As FFmpeg's command decodes it. */
  private static List<Picture> picturesOf(Path video, Size size) {
    ByteBuffer planes = ByteBuffer.wrap(decoded(video, "-f rawvideo -pix_fmt yuv420p -"));
    List<Picture> pictures = new ArrayList<>();
    while (planes.hasRemaining()) {
      Picture picture = new Picture(size);
      planes.get(picture.luma()).get(picture.plane(1)).get(picture.plane(2));
      pictures.add(picture);
    }
    return pictures;
  }

  private static FloatBuffer soundOf(Path clip) {
    return ByteBuffer.wrap(decoded(clip, "-ac 1 -ar 48000 -f f32be -")).asFloatBuffer();
  }

  private static byte[] decoded(Path file, String output) {
    try {
      // The command's arguments cannot hold a space.
      Path copy = Files.copy(file, folder.resolve("decoded"), StandardCopyOption.REPLACE_EXISTING);
      return FfmpegCommand.run(folder, "-i " + copy.getFileName() + " " + output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** By how often it rises through a level that silence does not reach. */
  private static double hertz(FloatBuffer sound, double fromSeconds, double toSeconds) {
    return IntStream.range((int) (fromSeconds * 48_000), (int) (toSeconds * 48_000))
            .filter(at -> sound.get(at) < 0.05 && sound.get(at + 1) >= 0.05)
            .count()
        / (toSeconds - fromSeconds);
  }
}
