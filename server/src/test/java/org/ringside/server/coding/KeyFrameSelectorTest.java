package org.ringside.server.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Stamp;
import org.ringside.proto.WireWriter;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.server.coding.Footage.Coded;
import org.ringside.server.coding.KeyFrameSelector.Search;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.testing.Flash;

class KeyFrameSelectorTest {
  private static final int GROUP = Footage.GROUP_LENGTH;
  private static final Footage PLAIN = Footage.STAGE.replayed(2 * GROUP, frame -> frame);
  private static final Footage FLASHED = flashed();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"ESTIMATE", "FULL"})
  void aFlashIsPassedOverAndTheBytesFallWithNoLossOfQuality(Search search)
      throws InterruptedException {
    Coded usual = FLASHED.encode(settings(0, false));
    Coded selected = select(FLASHED, settings(0, false), search);

    assertThat(anchors(selected)).hasSize(2).allMatch(stamp -> stamp.displayIndex() > 0);
    assertThat(bytes(selected)).isLessThan(bytes(usual));
    assertThat(selected.lumaDecibels()).isGreaterThanOrEqualTo(usual.lumaDecibels());
  }

  @Test
  @Tag("slow")
  void withoutAFlashItIsNoWorseThanTheFirstPicture() throws InterruptedException {
    Coded usual = PLAIN.encode(settings(0, false));
    Coded selected = select(PLAIN, settings(0, false), Search.ESTIMATE);

    // At the usual 6 dB for twice the bytes.
    double atEqualQuality =
        bytes(selected) * Math.pow(2, (usual.lumaDecibels() - selected.lumaDecibels()) / 6);
    assertThat(atEqualQuality).isLessThanOrEqualTo((double) bytes(usual));
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(booleans = {false, true})
  void aRecordingShowsItsPicturesInOrderHoweverItIsSought(boolean everyPicture)
      throws InterruptedException {
    Coded coded = select(FLASHED, settings(0, everyPicture), Search.ESTIMATE);
    assertThat(anchors(coded)).anyMatch(stamp -> stamp.displayIndex() > 0);
    try (RecordingWriter writer = new RecordingWriter(folder)) {
      writer.announce(coded.catalogs().get(0));
      coded.instants().forEach(writer::publish);
    }

    try (RecordingDecoder decoder = new RecordingDecoder(folder)) {
      List<Picture> depths = new ArrayList<>();
      for (int frame = 0; frame < 2 * GROUP; frame++) {
        assertThat(decoder.next().frame()).isEqualTo(frame);
        assertThat(likestFrame(decoder.views().colour(1))).isEqualTo(frame);
        depths.add(decoder.views().depthCodes(1).copy());
      }
      assertThat(decoder.next()).isNull();
      for (int frame : new int[] {7, 6, 7, 8, 7, 1, 0, 1, 11, 2, 5, 4}) {
        assertThat(decoder.seek(frame).frame()).isEqualTo(frame);
        assertThat(likestFrame(decoder.views().colour(1))).isEqualTo(frame);
        assertThat(decoder.views().depthCodes(1).luma()).isEqualTo(depths.get(frame).luma());
      }
    }
  }

  @Test
  @Tag("slow")
  void trialsAreNotChargedToACeiling() throws InterruptedException {
    long ceiling = 500_000;
    Coded selected = select(FLASHED, settings(ceiling, false), Search.ESTIMATE);

    double allowed = ceiling / 8.0 * 2 * GROUP / Footage.FPS * FLASHED.rig().views().size();
    assertThat((double) bytes(selected)).isBetween(0.6 * allowed, 1.02 * allowed);
  }

  private static long likestFrame(Picture shown) {
    return Collections.max(
            FLASHED.instants(),
            Comparator.comparingDouble(instant -> Psnr.ofLuma(instant.colours().get(1), shown, 0)))
        .frame();
  }

  private static Footage flashed() {
    List<ViewInstant> instants = new ArrayList<>();
    for (ViewInstant instant : PLAIN.instants()) {
      List<Picture> colours = instant.colours().stream().map(Picture::copy).toList();
      if (instant.frame() % GROUP == 0) {
        colours.forEach(Flash::light);
      }
      instants.add(new ViewInstant(instant.frame(), 0, 0, colours, instant.depths(), () -> {}));
    }
    return new Footage(PLAIN.rig(), instants);
  }

  private static CodingSettings settings(long ceiling, boolean everyPicture) {
    CodingSettings usual = CodingSettings.defaults(Footage.FPS);
    return new CodingSettings(
        usual.qp(),
        ceiling,
        usual.prediction(),
        GROUP,
        usual.plateInterval(),
        usual.effort(),
        usual.pathRule(),
        everyPicture);
  }

  private static Coded select(Footage footage, CodingSettings settings, Search search)
      throws InterruptedException {
    Coded coded = new Coded(footage, new ArrayList<>(), new ArrayList<>());
    Lineup lineup = Lineup.of(footage.rig(), Footage.FPS);
    try (MultiviewEncoder encoder = new MultiviewEncoder("stage", lineup, settings, coded);
        KeyFrameSelector selector = new KeyFrameSelector(encoder, search)) {
      for (ViewInstant instant : footage.instants()) {
        selector.add(lineup, instant);
      }
      selector.flush();
    }
    return coded;
  }

  private static List<Stamp> anchors(Coded coded) {
    return coded.instants().stream().map(CodedInstant::stamp).filter(Stamp::isAnchor).toList();
  }

  private static long bytes(Coded coded) {
    return coded.instants().stream().mapToLong(instant -> WireWriter.frame(instant).length).sum();
  }
}
