package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;
import static org.ringside.server.testing.PinnedRecording.instantsIn;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;
import org.ringside.server.testing.PinnedRecording;
import org.ringside.server.testing.SocketViewer;

/** The pinned recording through the commands and the replay socket. */
class ReplayTest {
  private static final List<CodedInstant> STORED = instantsIn(PinnedRecording.FOLDER);
  private static RunningServer server;

  @TempDir Path folder;

  @BeforeAll
  static void serve() {
    server = new RunningServer(PinnedRecording.FOLDER);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** Never renew these: they are what the first release decoded, as FFmpeg sums it. */
  @Test
  void thePinnedRecordingDecodesAsItAlwaysDid() {
    ringside("decode", PinnedRecording.FOLDER, "-o", folder).succeeded();

    assertThat(Stream.of("cam0", "cam1", "cam2"))
        .map(view -> FfmpegCommand.run(folder, "-i " + view + ".y4m -f md5 -"))
        .map(sum -> new String(sum, StandardCharsets.UTF_8).strip())
        .containsExactly(
            "MD5=7923dd377e49f1d1aa86dfc520ce64dc",
            "MD5=e62b98c715adf0bbf86054aae8f8d6b1",
            "MD5=cf182fc23ea82d54c85762fa3150cb4c");
    assertThat(STORED.stream().mapToInt(instant -> instant.sound().size()).sum()).isGreaterThan(20);
  }

  @Test
  void damageCostsItsOwnFramesAndRenderSaysWhich() throws IOException {
    byte[] bytes = Files.readAllBytes(PinnedRecording.FOLDER.resolve("00000000.segment"));
    byte[] picture = STORED.get(6).pictures().get(0).accessUnit().array();
    String sought = new String(picture, 4, picture.length - 4, StandardCharsets.ISO_8859_1);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(sought) + 5] ^= 1;
    Path recording = Files.createDirectory(folder.resolve("recording"));
    Files.write(recording.resolve("00000000.segment"), bytes);
    Path camera =
        Files.writeString(
            folder.resolve("camera.yaml"),
            "{size: [32, 18], focal: [30, 30], principal: [16, 9], position: [0, -1, -4],"
                + " rotation: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}");
    Path png = folder.resolve("picture.png");

    assertThat(ringside("decode", recording, "-o", folder.resolve("views")).succeeded().out())
        .contains("14 frames");
    ringside("render", recording, "--camera", camera, "--frame", 8, "-o", png).succeeded();
    CommandResult lost = ringside("render", recording, "--camera", camera, "--frame", 6, "-o", png);
    assertThat(lost.status()).isEqualTo(2);
    assertThat(lost.err()).contains("00000000.segment is damaged: frames 6 to 7 are lost");
  }

  @Test
  void aFetchBringsOneGroupOfItsViewsWithOnlyTheAnchorsThatTheViewerLacks() {
    try (SocketViewer viewer = new SocketViewer(server.socketUrl() + "?replay=1")) {
      Catalog catalog = viewer.takeCatalog();
      assertThat(viewer.take("recorded")).contains("\"first\":0,\"last\":15,\"live\":false");
      List<CodedInstant> answer = fetch(viewer, "'frame':9,'views':['cam0']");

      assertThat(answer).map(each -> each.stamp().frame()).containsExactly(0L, 8L, 9L, 10L, 11L);
      assertThat(answer.get(2).pictures())
          .allMatch(picture -> catalog.tracks().get(picture.track()).view().equals("cam0"));
      assertThat(lastLuma(catalog, answer)).isEqualTo(lastLuma(catalog, STORED.subList(0, 12)));

      String held = "'held':[{'group':0,'tracks':[0,1,2,3,4,5]}]";
      assertThat(fetch(viewer, "'frame':4,'views':['cam0']," + held).get(0).pictures()).isEmpty();
      assertThat(fetch(viewer, "'frame':16,'views':['cam0']")).isEmpty();
    }
  }

  @Test
  void plainIsOrdinaryH264OfTheSamePictures() throws IOException {
    try (SocketViewer viewer = new SocketViewer(server.socketUrl() + "?replay=1")) {
      Catalog catalog = viewer.takeCatalog();
      int track = catalog.trackIndex(Track.PLAIN, "cam0", TrackKind.COLOUR);
      ByteArrayOutputStream h264 = new ByteArrayOutputStream();
      fetch(viewer, "'frame':9,'views':['cam0'],'rendition':'plain'").stream()
          .flatMap(instant -> instant.pictures().stream())
          .filter(picture -> picture.track() == track)
          .forEach(
              picture -> {
                Optional.ofNullable(picture.header())
                    .ifPresent(header -> h264.writeBytes(header.parameterSets().array()));
                h264.writeBytes(picture.accessUnit().array());
              });
      Files.write(folder.resolve("plain.h264"), h264.toByteArray());

      byte[] frames = FfmpegCommand.run(folder, "-i plain.h264 -f rawvideo -");
      byte[] truth = lastLuma(catalog, STORED.subList(0, 12));
      assertThat(frames).hasSize(4 * truth.length * 3 / 2);
      int last = frames.length * 3 / 4;
      assertThat(
              IntStream.range(0, truth.length)
                  .map(at -> Math.abs((frames[last + at] & 255) - (truth[at] & 255)))
                  .average()
                  .orElseThrow())
          .isLessThan(3);
    }
  }

  @Test
  void aViewerThatAcknowledgesNothingIsSentOneAnswer() {
    try (SocketViewer viewer = new SocketViewer(server.socketUrl() + "?replay=1")) {
      viewer.take("recorded");
      viewer.send("{'type':'fetch','frame':0,'views':['cam0']}");
      viewer.take("fetched");
      for (int frame = 0; frame < 16; frame++) {
        viewer.send("{'type':'fetch','frame':" + frame + ",'views':['cam0']}");
      }
      viewer.send("{'type':'span'}");
      viewer.take("recorded");
      viewer.instants.clear();

      viewer.send("{'type':'ack','messages':1}");
      viewer.take("fetched");
      assertThat(viewer.instants)
          .map(each -> each.stamp().frame())
          .containsExactly(12L, 13L, 14L, 15L);
    }
  }

  @Test
  void theLiveProtocolPlaysItOnceFromTheStartToEachViewer() {
    for (String rendition : List.of(Track.MULTIVIEW, Track.PLAIN)) {
      try (SocketViewer viewer = new SocketViewer(server.socketUrl())) {
        viewer.take("catalog");
        viewer.send("{'type':'select','views':['cam0'],'rendition':'" + rendition + "'}");
        viewer.take("end");
        assertThat(viewer.instants.stream().map(each -> each.stamp().frame()))
            .containsExactlyElementsOf(LongStream.range(0, 16).boxed().toList());
        assertThat(viewer.texts).noneMatch(text -> text.contains("catalog"));
      }
    }
    assertThat(server.bytesAt("/streams/stage/thumbnail.jpg")).startsWith(0xFF, 0xD8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'type':'fetch','frame':-1,'views':[]} | frame",
        "{'type':'fetch','frame':0,'views':'cam0'} | views",
        "{'type':'fetch','frame':0,'views':[],'groups':33} | from 1 to 32",
        "{'type':'fetch','frame':0,'views':[],'rendition':'x'} | multiview, plain, half",
        "{'type':'fetch','frame':0,'views':[],'held':[{'group':0,'tracks':[2e9]}]} | tracks",
        "{'type':'ack','messages':1} | messages",
        "{'type':'select','views':['cam9']} | cam9",
        "{'type': | not JSON"
      })
  void aWrongMessageIsNamedAndEndsTheSession(String message, String complaint) {
    try (SocketViewer viewer = new SocketViewer(server.socketUrl() + "?replay=1")) {
      viewer.send(message);
      assertThat(viewer.take("error")).contains(complaint);
      viewer.awaitClose();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--record-max-age=1h | need --record",
        "--record=r --record-max-age=90 | Write it as 90s",
        "--record=r --record-max-size=1,5G | Write it as 500M",
        "--record=r --record-max-size=500 | 100k or more"
      })
  void aWrongLimitIsNamed(String options, String message) {
    Stream<Object> words = Stream.of("serve", PinnedRecording.FOLDER, "--port=0");
    CommandResult result = ringside(Stream.concat(words, Stream.of(options.split(" "))).toArray());
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void limitsAreReadAsPeopleWriteThem() {
    assertThat(Stream.of("500M", "1.5 GB", "2GiB", "200000").map(RecordOptions::bytes))
        .containsExactly(500_000_000L, 1_500_000_000L, 2L << 30, 200_000L);
    assertThat(Stream.of("90s", "30 min", "1.5h", "7D").map(RecordOptions::age))
        .map(Duration::toSeconds)
        .containsExactly(90L, 1800L, 5400L, 604_800L);
  }

  private static List<CodedInstant> fetch(SocketViewer viewer, String fields) {
    viewer.instants.clear();
    viewer.send("{'type':'ack','messages':" + viewer.messages.get() + "}");
    viewer.send("{'type':'fetch'," + fields + "}");
    viewer.take("fetched");
    return List.copyOf(viewer.instants);
  }

  private static byte[] lastLuma(Catalog catalog, List<CodedInstant> instants) {
    try (MultiviewDecoder decoder = new MultiviewDecoder(catalog)) {
      instants.forEach(decoder::decode);
      return decoder.colour(catalog.rig().indexOf("cam0")).plane(0).clone();
    }
  }
}
