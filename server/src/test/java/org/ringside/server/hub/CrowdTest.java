package org.ringside.server.hub;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;

/** What changes when many watch, or ask for more than the server allows. */
class CrowdTest {
  private final Hub hub = new Hub("test", new SimpleMeterRegistry());
  private final SyntheticStream stream = new SyntheticStream(hub, 20);

  private static String select(String rendition, String views) {
    return "{\"type\":\"select\",\"adapt\":true,\"rendition\":\""
        + rendition
        + "\",\"views\":["
        + views
        + "]}";
  }

  @Test
  void aCrowdIsToldToAcknowledgeSeldomAndARestlessViewerGetsItsLastChoice() {
    stream.publish(1);
    List<CheckedViewer> crowd =
        Stream.generate(() -> new CheckedViewer(hub, "cam4")).limit(200).toList();
    CheckedViewer restless = crowd.get(0);
    stream.publish(1);
    IntStream.range(0, 8)
        .forEach(view -> restless.say(select(Track.MULTIVIEW, "\"cam" + view + "\"")));
    stream.publish(1);
    assertThat(hub.viewersByView()).isEqualTo(Map.of("cam4", 199, "cam7", 1));
    assertThat(restless.texts())
        .contains("{\"type\":\"acks\",\"every\":" + SyntheticStream.FPS / 2 + "}");
    assertThat(crowd).map(CheckedViewer::frames).containsOnly(3L);
  }

  private List<CheckedViewer> throng() {
    Catalog slow = hub.catalog();
    hub.announce(
        new Catalog(
            0, "test", 30, slow.groupLength(), slow.rig(), slow.hypercube(), slow.tracks()));
    return Stream.generate(() -> new CheckedViewer(hub, "cam1")).limit(500).toList();
  }

  @Test
  void aThrongGetsTheLastInstantsBeforeAStallAndBeforeTheEnd() {
    List<CheckedViewer> throng = throng();
    stream.publish(3);
    assertThat(throng).map(CheckedViewer::frames).containsOnly(1L, 2L, 3L);
    throng.forEach(CheckedViewer::waitLong);
    assertThat(throng).map(CheckedViewer::frames).containsOnly(3L);

    stream.publish(1);
    hub.end();
    assertThat(throng).map(CheckedViewer::frames).containsOnly(4L);
    assertThat(throng).allMatch(viewer -> viewer.texts().contains(Notices.END));
  }

  @Test
  void aThrongGetsEveryInstantInAThirdOfTheMessages() {
    List<CheckedViewer> throng = throng();
    stream.publish(30);
    stream.renumber(SyntheticStream.EIGHT_NODES);
    assertThat(throng).map(CheckedViewer::frames).containsOnly(30L);
    // Each of the six groups also ends with a message.
    assertThat(throng).allMatch(viewer -> viewer.messages() <= 30 / 3 + 6 + 2);
  }

  @Test
  void pastTheLimitOnEncodersAViewerGetsTheNearestViewThatIsCoded() {
    Catalog multiview = hub.catalog();
    List<Track> tracks = new ArrayList<>(multiview.tracks());
    multiview
        .tracks()
        .forEach(
            track -> tracks.add(new Track(Track.PLAIN, track.view(), track.kind(), track.size())));
    hub.announce(multiview.withTracks(tracks));
    hub.limitEncoders(2);
    CheckedViewer early = new CheckedViewer(hub);
    early.say(select(Track.PLAIN, "\"cam0\",\"cam5\""));
    CheckedViewer late = new CheckedViewer(hub);
    late.say(select(Track.PLAIN, "\"cam7\""));
    assertThat(hub.watchedTracks()).map(Track::view).containsExactlyInAnyOrder("cam0", "cam5");
    stream.publish(1);
    assertThat(late.texts()).last().asString().contains("delivery", "[\"cam5\"]");

    early.leave();
    assertThat(hub.watchedTracks()).as("their encoders run to the end of the group").isEmpty();
    stream.publish(SyntheticStream.GROUP_LENGTH);
    assertThat(hub.watchedTracks()).map(Track::view).containsExactly("cam7");
    stream.publish(1);
    assertThat(late.texts()).last().asString().contains("delivery", "[\"cam7\"]");
  }

  @Property(seed = "1", tries = 2000)
  void aDamagedMessageIsActedOnOrRefusedInWords(@ForAll long seed) {
    Random random = new Random(seed);
    String[] pieces = {
      "",
      "[",
      "]",
      "{",
      "}",
      "\"",
      "-1",
      "1e999",
      "null",
      ",",
      "\\",
      "99999999999999999999",
      "<b>",
      "\0"
    };
    StringBuilder text =
        new StringBuilder(
            random.nextBoolean()
                ? select(Track.MULTIVIEW, "\"cam1\"")
                : "{\"type\":\"ack\",\"messages\":1}");
    for (int edits = random.nextInt(3); edits >= 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), pieces[random.nextInt(pieces.length)]);
    }
    stream.publish(1);
    CheckedViewer viewer = new CheckedViewer(hub, "cam4");
    viewer.say(text.toString());
    assertThat(viewer.texts().stream().anyMatch(said -> said.contains("\"error\"")))
        .isEqualTo(viewer.wasHungUpOn());
    viewer.leave();
    assertThat(hub.demand().total()).isEqualTo(Wish.NOTHING);
  }
}
