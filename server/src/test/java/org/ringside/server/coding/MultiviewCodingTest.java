package org.ringside.server.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringside.server.coding.Footage.GROUP_LENGTH;
import static org.ringside.server.coding.Footage.STAGE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.Hypercube.PathRule;
import org.ringside.model.layout.HypercubeNumbering;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Recipe;
import org.ringside.proto.Recipe.Method;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireWriter;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.coding.CodingSettings.Prediction;
import org.ringside.server.coding.Footage.Coded;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.testing.FfmpegCommand;

class MultiviewCodingTest {
  @TempDir Path folder;

  private static CodingSettings settings(Prediction prediction, int plateInterval) {
    return new CodingSettings(
        28,
        0,
        prediction,
        GROUP_LENGTH,
        plateInterval,
        Effort.VERYFAST,
        PathRule.SMALLEST_SUM,
        false);
  }

  private static CodingSettings everyPicture() {
    return new CodingSettings(
        28,
        0,
        Prediction.GEOMETRIC,
        4 * GROUP_LENGTH,
        0,
        Effort.VERYFAST,
        PathRule.LARGEST_SUM,
        true);
  }

  @Test
  void withoutPlatesFfmpegReadsTheRootsTrackAsItIs() throws IOException {
    Coded coded = STAGE.encode(settings(Prediction.GEOMETRIC, 0));
    int root = coded.catalogs().get(0).hypercube().nodes().indexOf(0);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int instant = 0; instant < coded.instants().size(); instant++) {
      CodedPicture picture = coded.picture(instant, coded.track(root, TrackKind.COLOUR));
      stream.writeBytes(
          picture.header() == null ? new byte[0] : picture.header().parameterSets().array());
      stream.writeBytes(picture.accessUnit().array());
    }

    List<Picture> pictures = decodeWithFfmpeg(stream);

    assertThat(pictures).hasSameSizeAs(STAGE.instants());
    for (int frame = 0; frame < pictures.size(); frame++) {
      assertThat(
              Psnr.ofLuma(pictures.get(frame), STAGE.instants().get(frame).colours().get(root), 0))
          .isGreaterThan(31);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ffmpegReadsAnyOtherTrackWithItsLeadIns(boolean everyPicture) throws IOException {
    Coded coded = STAGE.encode(everyPicture ? everyPicture() : settings(Prediction.GEOMETRIC, 3));
    int view = coded.catalogs().get(0).hypercube().nodes().indexOf(3);
    int track = coded.track(view, TrackKind.COLOUR);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (MultiviewDecoder decoder = new MultiviewDecoder(coded.catalogs().get(0))) {
      decoder.tap(
          track,
          unit -> {
            byte[] bytes = new byte[unit.remaining()];
            unit.get(bytes);
            stream.writeBytes(bytes);
          });
      coded.instants().forEach(decoder::decode);
    }

    List<Picture> pictures = decodeWithFfmpeg(stream);

    int next = 0;
    for (int frame = 0; frame < coded.instants().size(); frame++) {
      next += coded.picture(frame, track).recipe().method() == Method.NONE ? 0 : 1;
      assertThat(
              Psnr.ofLuma(pictures.get(next++), STAGE.instants().get(frame).colours().get(view), 0))
          .isGreaterThan(31);
    }
    assertThat(pictures).hasSize(next);
    assertThat(next - coded.instants().size())
        .as("lead-ins")
        .isGreaterThanOrEqualTo(everyPicture ? 12 : 4);
  }

  @Test
  void eachKindOfPredictionBeatsTheOneBeforeItAtNoLossOfQuality() {
    List<Coded> ladder =
        List.of(
            STAGE.encode(settings(Prediction.NONE, 0)),
            STAGE.encode(settings(Prediction.DISPARITY, 0)),
            STAGE.encode(settings(Prediction.GEOMETRIC, 0)),
            STAGE.encode(settings(Prediction.GEOMETRIC, 8)));
    // Six steps of the quantiser double the bytes and gain about 4 dB.
    List<Double> bytesAtEqualQuality =
        ladder.stream()
            .map(coded -> coded.colourBytes() / Math.pow(2, coded.lumaDecibels() / 4))
            .toList();
    assertThat(bytesAtEqualQuality)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo((a, b) -> Double.compare(b, a));
  }

  @Test
  void nothingDependsOnAnythingOlderThanTheLatestPlateGroup() {
    Coded coded = STAGE.encode(settings(Prediction.GEOMETRIC, 3));
    List<CodedInstant> anchors =
        coded.instants().stream().filter(instant -> instant.stamp().isAnchor()).toList();

    assertThat(anchors)
        .extracting(instant -> instant.stamp().plateGroup())
        .containsExactly(true, false, false, true);
    assertThat(anchors)
        .extracting(MultiviewCodingTest::groupsNamed)
        .containsExactly(List.of(0L), List.of(0L, 1L), List.of(0L, 2L), List.of(3L));
  }

  @Test
  void aLaterGroupDecodesFromItsPlatesAloneAndNotWithoutThem() {
    Coded coded = STAGE.encode(settings(Prediction.GEOMETRIC, 8));
    CodedInstant late = coded.instants().get(3 * GROUP_LENGTH);
    try (MultiviewDecoder decoder = new MultiviewDecoder(coded.catalogs().get(0))) {
      assertThatThrownBy(() -> decoder.decode(late)).hasMessageContaining("in group 0 is missing");
      decoder.decode(coded.instants().get(0));
      decoder.decode(late);
      assertThat(
              Psnr.ofLuma(
                  decoder.colour(0), STAGE.instants().get(3 * GROUP_LENGTH).colours().get(0), 0))
          .isGreaterThan(31);
    }
  }

  @Test
  void afterACutToUnrelatedPicturesNoLeadInIsUsed() {
    Random random = new Random(6);
    List<Picture> unrelated = IntStream.range(0, 4).mapToObj(view -> blotches(random)).toList();
    List<ViewInstant> instants = new ArrayList<>(STAGE.instants().subList(0, GROUP_LENGTH));
    instants.add(
        new ViewInstant(GROUP_LENGTH, 0, 0, unrelated, instants.get(0).depths(), () -> {}));

    Coded coded = new Footage(STAGE.rig(), instants).encode(settings(Prediction.GEOMETRIC, 8));

    for (int view = 0; view < 4; view++) {
      assertThat(coded.picture(GROUP_LENGTH, coded.track(view, TrackKind.COLOUR)).recipe())
          .isEqualTo(Recipe.NONE);
    }
  }

  @Test
  void aCameraThatIsBrighterIsStillPredicted() {
    ViewInstant even = STAGE.instants().get(0);
    List<Picture> colours = even.colours().stream().map(Picture::copy).toList();
    byte[] luma = colours.get(0).luma();
    for (int at = 0; at < luma.length; at++) {
      luma[at] = (byte) (0.9 * (luma[at] & 255) + 30);
    }
    CodingSettings settings = settings(Prediction.GEOMETRIC, 0);

    Coded matched = new Footage(STAGE.rig(), List.of(even)).encode(settings);
    Coded brighter =
        new Footage(
                STAGE.rig(), List.of(new ViewInstant(0, 0, 0, colours, even.depths(), () -> {})))
            .encode(settings);

    int track = matched.track(0, TrackKind.COLOUR);
    assertThat(brighter.picture(0, track).accessUnit().length())
        .isLessThan(matched.picture(0, track).accessUnit().length());
  }

  @Test
  void renumberingStartsAnEpochWithNewPlatesAtAGroupBoundary() {
    Hypercube rootAtTheEnd = HypercubeNumbering.number(STAGE.rig(), PathRule.SMALLEST_SUM, 0);
    AtomicInteger groups = new AtomicInteger();

    Coded coded =
        STAGE.encode(
            settings(Prediction.GEOMETRIC, 8),
            encoder ->
                encoder.renumberBy(
                    rig -> current -> groups.getAndIncrement() < 2 ? current : rootAtTheEnd));

    assertThat(coded.catalogs()).extracting(catalog -> catalog.epoch()).containsExactly(0, 1);
    assertThat(coded.catalogs().get(1).hypercube()).isEqualTo(rootAtTheEnd);
    CodedInstant first =
        coded.instants().stream()
            .filter(instant -> instant.stamp().epoch() == 1)
            .findFirst()
            .orElseThrow();
    assertThat(first.stamp().frame()).isEqualTo(2 * GROUP_LENGTH);
    assertThat(groupsNamed(first)).containsExactly(2L);
    assertThat(coded.picture(2 * GROUP_LENGTH, coded.track(0, TrackKind.COLOUR)).recipe())
        .isEqualTo(Recipe.NONE);
    assertThat(coded.lumaDecibels()).isGreaterThan(31);
  }

  @ParameterizedTest
  @ValueSource(ints = {100_000, 300_000})
  void aCeilingHoldsForEachViewInEachGroupAndIsMostlyUsed(int bitsPerSecond) {
    Footage backAndForth = STAGE.replayed(120, frame -> Math.abs((frame + 23) % 46 - 23));
    Coded coded =
        backAndForth.encode(
            new CodingSettings(
                22,
                bitsPerSecond,
                Prediction.GEOMETRIC,
                30,
                3,
                Effort.VERYFAST,
                PathRule.SMALLEST_SUM,
                false));

    long[] bits = new long[4 * 4];
    for (CodedInstant instant : coded.instants()) {
      for (CodedPicture picture : instant.pictures()) {
        int view =
            STAGE.rig().indexOf(coded.catalogs().get(0).tracks().get(picture.track()).view());
        bits[4 * (int) instant.stamp().group() + view] += 8L * WireWriter.frame(picture).length;
      }
    }
    assertThat(Arrays.stream(bits))
        .allSatisfy(
            sent -> assertThat(sent).isBetween(bitsPerSecond * 7L / 10, (long) bitsPerSecond));
    assertThat(coded.lumaDecibels()).isGreaterThan(bitsPerSecond == 100_000 ? 22 : 27);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SUPERFAST", "VERYFAST", "SLOW"})
  void x264sCopyOfALeadInStaysAboveSixtyDecibelsAmongTheCoarsestPictures(Effort effort) {
    Picture leadIn = STAGE.instants().get(9).colours().get(0);
    Picture copy = new Picture(leadIn.size());
    try (H264Encoder encoder = H264Encoder.steered(leadIn.size(), Footage.FPS, effort, "");
        H264Decoder decoder = new H264Decoder()) {
      for (int frame = 0; frame < 8; frame++) {
        encoder.encode(
            STAGE.instants().get(frame).colours().get(0), frame == 0, CodingSettings.MAX_QP);
      }
      decoder.decode(encoder.encode(leadIn, true, TrackEncoder.LEAD_IN_QP), copy);
    }
    assertThat(Psnr.ofLuma(leadIn, copy, 0)).isGreaterThan(60);
  }

  private static List<Long> groupsNamed(CodedInstant instant) {
    return instant.pictures().stream()
        .flatMap(picture -> picture.recipe().dependencies().stream())
        .map(Recipe.Dependency::group)
        .distinct()
        .sorted()
        .toList();
  }

  private static Picture blotches(Random random) {
    Picture picture = new Picture(STAGE.rig().size());
    int width = picture.size().width();
    double across = random.nextDouble(5, 15);
    double down = random.nextDouble(5, 15);
    for (int y = 0; y < picture.size().height(); y++) {
      for (int x = 0; x < width; x++) {
        picture.luma()[y * width + x] =
            (byte) (128 + 90 * Math.sin(x / across) * Math.sin(y / down));
      }
    }
    return picture;
  }

  private List<Picture> decodeWithFfmpeg(ByteArrayOutputStream stream) throws IOException {
    Files.write(folder.resolve("track.h264"), stream.toByteArray());
    byte[] raw =
        FfmpegCommand.run(folder, "-xerror -i track.h264 -fps_mode passthrough -f rawvideo -");
    List<Picture> pictures = new ArrayList<>();
    int area = STAGE.rig().size().area();
    for (int at = 0; at < raw.length; at += area * 3 / 2) {
      Picture picture = new Picture(STAGE.rig().size());
      System.arraycopy(raw, at, picture.luma(), 0, area);
      pictures.add(picture);
    }
    return pictures;
  }
}
