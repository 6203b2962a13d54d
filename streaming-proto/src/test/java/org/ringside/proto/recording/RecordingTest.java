package org.ringside.proto.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.InputException;
import org.ringside.model.layout.Layout;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Samples;
import org.ringside.proto.Stamp;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireWriter;

class RecordingTest {
  private static final Catalog CATALOG = Samples.catalog(Layout.CIRCULAR);
  private static final int GROUP_LENGTH = 3;
  private static final int PLATE_INTERVAL = 4;

  @TempDir Path folder;
  private final List<Loss> losses = new ArrayList<>();

  /** Where each frame's chunk ends, in a recording of one segment. */
  private final List<Long> ends = new ArrayList<>();

  @Test
  void aStreamComesBackWholeFromSegmentsThatAreNamedForTheirFirstFrames() throws IOException {
    long bytes = record(70);
    Files.writeString(folder.resolve(".DS_Store"), "left by a file manager");
    Files.writeString(folder.resolve("._00000000.segment"), "and by another");

    assertThat(read()).isEqualTo(instants(0, 210));
    assertThat(losses).isEmpty();
    assertThat(Files.size(segment(0)) + Files.size(segment(192))).isEqualTo(bytes);
  }

  @Test
  void aSeekReadsItsOwnGroupAndItsPlatesAndNothingElse() throws IOException {
    record(70);
    byte[] bytes = Files.readAllBytes(segment(0));
    // All but the catalog, the anchors of group 40, group 42 and the index.
    wipe(bytes, 0, 119);
    wipe(bytes, 120, 125);
    wipe(bytes, 128, 191);
    Files.write(segment(0), bytes);

    StoredGroup group = Recording.open(folder).groupAt(127);
    assertThat(group).isEqualTo(new StoredGroup(CATALOG, instant(120), instants(126, 129)));
  }

  private void wipe(byte[] bytes, int afterFrame, int toFrame) {
    Arrays.fill(bytes, ends.get(afterFrame).intValue(), ends.get(toFrame).intValue(), (byte) 0);
  }

  @Test
  void aCutAtAnyByteKeepsEveryInstantBeforeItAndIsReported() throws IOException {
    record(6);
    for (long length = Files.size(segment(0)) - 1; length >= 0; length--) {
      cut(length);
      long kept = length;
      int frames = (int) ends.stream().filter(end -> end <= kept).count();

      assertThat(read()).as("cut at %d", length).isEqualTo(instants(0, frames));
      assertThat(losses)
          .containsExactly(new Loss(segment(0), Loss.Cause.CUT, frames, Loss.UNKNOWN));
    }
  }

  @Test
  void aChangedByteCostsOnlyWhatDependsOnItWithOrWithoutTheIndex() throws IOException {
    record(6);
    for (long length : new long[] {Files.size(segment(0)), ends.get(17)}) {
      cut(length);
      for (int at = Segments.HEADER_BYTES; at < length; at += 3) {
        flip(at);
        int hit = frameAt(at);
        int period = GROUP_LENGTH * (hit % (GROUP_LENGTH * PLATE_INTERVAL) == 0 ? 4 : 1);
        int next = hit < 0 ? hit : Math.min(18, hit - hit % period + period);
        List<CodedInstant> expected = new ArrayList<>(instants(0, 18));
        expected.removeAll(instants(hit, next));

        assertThat(read()).as("byte %d of %d", at, length).isEqualTo(expected);
        if (hit >= 0) {
          assertThat(losses.get(0).firstFrame()).as("byte %d", at).isEqualTo(hit);
          assertThat(Math.min(losses.get(0).lastFrame(), 17)).isEqualTo(next - 1);
        }
        flip(at);
      }
    }
  }

  private void cut(long length) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(segment(0).toFile(), "rw")) {
      file.setLength(length);
    }
  }

  private void flip(int offset) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(segment(0).toFile(), "rw")) {
      byte before = Chunk.read(file, offset, 1)[0];
      file.seek(offset);
      file.write(before ^ 0x10);
    }
  }

  /** −1 in a catalog or the index. */
  private int frameAt(int offset) {
    return IntStream.range(0, ends.size())
        .filter(frame -> offset < ends.get(frame) && offset >= ends.get(frame) - sizeOf(frame))
        .findAny()
        .orElse(-1);
  }

  private static int sizeOf(int frame) {
    return Chunk.HEAD_BYTES + WireWriter.frame(instant(frame)).length;
  }

  @Test
  void aMissingSegmentIsAGapAndItsFramesAreRefusedByName() throws IOException {
    record(130);
    Files.delete(segment(192));

    assertThat(read()).hasSize(390 - 192);
    assertThat(losses).containsExactly(new Loss(segment(384), Loss.Cause.GAP, 192, 383));
    assertThatThrownBy(() -> Recording.open(folder).groupAt(200))
        .hasMessageContaining("frames 200 to 383 are lost");
    assertThatThrownBy(() -> Recording.open(folder).groupAt(390))
        .hasMessageContaining("has no frame 390. Choose one from 0 to 389.");
  }

  @Test
  void aSegmentThatStartsBetweenPlateGroupsCarriesItsPlates() throws IOException {
    try (RecordingWriter writer = new RecordingWriter(folder)) {
      writer.announce(CATALOG);
      instants(0, 6).forEach(writer::publish);
      writer.endSegment();
      instants(6, 15).forEach(writer::publish);
    }
    Files.delete(segment(0));

    assertThat(read()).isEqualTo(instants(6, 15));
    assertThat(losses).isEmpty();
    assertThat(Recording.open(folder).groupAt(10).plates()).isEqualTo(instant(0));
  }

  @Test
  void aRecordingIsReadWhileItGrowsThroughSegmentsAndEpochs() {
    Recording recording = Recording.following(folder);
    assertThat(recording.lastFrame()).isEqualTo(-1);
    try (RecordingWriter writer = new RecordingWriter(folder)) {
      for (int frame = 0; frame < 30; frame++) {
        Catalog catalog = CATALOG.withEpoch(frame / 12);
        writer.announce(catalog);
        writer.publish(instant(frame));

        StoredGroup group = recording.groupAt(frame);
        assertThat(group.instants()).isEqualTo(instants(frame - frame % 3, frame + 1));
        assertThat(group.catalog()).isEqualTo(catalog);
      }
    }
  }

  @Test
  void aLaterVersionAndAnotherFolderAreRefused() throws IOException {
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not a recording");
    record(1);
    byte[] bytes = Files.readAllBytes(segment(0));
    bytes[8] = 2;
    Files.write(segment(0), bytes);
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("format version 2");
  }

  @Test
  void aServersFolderStandsForItsOnlyRecording() throws IOException {
    record(1);
    Path first = Files.createDirectories(folder.resolve("stage/first"));
    Files.move(segment(0), first.resolve("00000000.segment"));
    assertThat(read()).isEqualTo(instants(0, 3));

    Path second = Files.createDirectories(folder.resolve("stage/second"));
    Files.copy(first.resolve("00000000.segment"), second.resolve("00000000.segment"));
    assertThatThrownBy(this::read).hasMessageContaining(first + ", " + second);
  }

  private Path segment(long firstFrame) {
    return folder.resolve("%08d.segment".formatted(firstFrame));
  }

  private long record(int groups) {
    RecordingWriter writer = new RecordingWriter(folder);
    try (writer) {
      writer.announce(CATALOG);
      for (CodedInstant instant : instants(0, groups * GROUP_LENGTH)) {
        writer.publish(instant);
        ends.add(writer.bytes());
      }
    }
    return writer.bytes();
  }

  private List<CodedInstant> read() {
    losses.clear();
    List<CodedInstant> instants = new ArrayList<>();
    try (RecordingReader reader = new RecordingReader(Recording.open(folder), losses::add)) {
      for (StoredGroup group = reader.nextGroup(); group != null; group = reader.nextGroup()) {
        instants.addAll(group.instants());
      }
    }
    return instants;
  }

  private static List<CodedInstant> instants(int from, int to) {
    return IntStream.range(from, to).mapToObj(RecordingTest::instant).toList();
  }

  private static CodedInstant instant(int frame) {
    int group = frame / GROUP_LENGTH;
    int index = frame % GROUP_LENGTH;
    int plates = group - group % PLATE_INTERVAL;
    Recipe recipe =
        plates == group
            ? Recipe.NONE
            : new Recipe(
                Recipe.Method.PLATE,
                frame,
                List.of(new Recipe.Dependency("left", TrackKind.COLOUR, plates)),
                Bytes.EMPTY);
    byte[] accessUnit = new byte[index == 0 ? 70 : 10];
    new Random(frame).nextBytes(accessUnit);
    System.arraycopy(new byte[] {0, 0, 0, 1}, 0, accessUnit, 0, 4);
    GroupHeader header = index == 0 ? new GroupHeader(Bytes.EMPTY, recipe) : null;
    return new CodedInstant(
        new Stamp(3, group, index, index, frame, 33_367L * frame, 0, plates == group),
        List.of(new CodedPicture(0, header, new Bytes(accessUnit))));
  }
}
