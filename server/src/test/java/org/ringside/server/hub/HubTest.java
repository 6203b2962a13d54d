package org.ringside.server.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.hub.SyntheticStream.GROUP_LENGTH;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireReader;
import org.ringside.server.probe.Reception;

class HubTest {
  private static final List<String> VIEWS =
      IntStream.range(0, 8).mapToObj(view -> "cam" + view).toList();

  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final Hub hub = new Hub("test", registry);
  private final SyntheticStream stream = new SyntheticStream(hub, 20);

  /** Keeps what it is sent, and fails on any picture that a player could not decode. */
  private final class Watcher implements ViewerLink, StreamSink {
    final Reception reception = new Reception(unused -> {});
    final List<String> texts = new ArrayList<>();
    final List<List<byte[]>> messages = new ArrayList<>();
    final List<Stamp> stamps = new ArrayList<>();

    /** Such as "0.2 cam4 depth", for group 0 and coding index 2. */
    final List<String> pictures = new ArrayList<>();

    final List<Runnable> unfinishedWrites = new ArrayList<>();
    final Viewer viewer;
    Catalog catalog;
    boolean stalled;
    boolean closed;

    Watcher(String... views) {
      viewer = hub.join(this);
      select(views);
    }

    void select(String... views) {
      viewer.receive(
          "{\"type\":\"select\",\"views\":" + new ObjectMapper().valueToTree(views) + "}");
    }

    void acknowledge(int count) {
      viewer.receive("{\"type\":\"ack\",\"messages\":" + count + "}");
    }

    void setStalled(boolean stalled) {
      this.stalled = stalled;
      unfinishedWrites.forEach(Runnable::run);
      unfinishedWrites.clear();
    }

    @Override
    public void execute(Runnable task) {
      task.run();
    }

    @Override
    public void sendText(String message) {
      texts.add(message);
      if (message.startsWith("{\"type\":\"catalog\"")) {
        announce(
            CatalogJson.read(message.substring(message.indexOf('{', 1), message.length() - 1)));
      }
    }

    @Override
    public void sendRecords(List<byte[]> records, Runnable written) {
      messages.add(records);
      ByteArrayOutputStream message = new ByteArrayOutputStream();
      records.forEach(message::writeBytes);
      reception.receive(message.toByteArray());
      WireReader.read(message.toByteArray(), this);
      if (stalled) {
        unfinishedWrites.add(written);
      } else {
        written.run();
      }
    }

    @Override
    public void closeForFault() {
      closed = true;
    }

    @Override
    public void announce(Catalog newCatalog) {
      catalog = newCatalog;
      reception.announce(newCatalog);
    }

    @Override
    public void publish(CodedInstant instant) {
      stamps.add(instant.stamp());
      instant.pictures().stream()
          .map(picture -> catalog.tracks().get(picture.track()))
          .forEach(
              track ->
                  pictures.add(
                      "%s.%s %s %s"
                          .formatted(
                              instant.stamp().group(),
                              instant.stamp().codingIndex(),
                              track.view(),
                              track.kind().key())));
    }
  }

  @Test
  void aViewerGetsItsViewWholeAndOfTheReferencesOnlyTheAnchorsThatItNeeds() {
    stream.publish(GROUP_LENGTH + 3);

    Watcher watcher = new Watcher("cam1");

    assertThat(watcher.messages).hasSize(1);
    assertThat(watcher.pictures)
        .containsExactly(
            "0.0 cam4 depth",
            "0.0 cam4 colour",
            "1.0 cam4 depth",
            "1.0 cam4 colour",
            "1.0 cam3 depth",
            "1.0 cam3 colour",
            "1.0 cam1 depth",
            "1.0 cam1 colour",
            "1.1 cam1 colour",
            "1.2 cam1 depth",
            "1.2 cam1 colour");
    stream.publish(4);
    assertThat(watcher.messages).hasSize(5);
  }

  @Test
  void comingBackToAViewBringsOnlyWhatWasMissed() {
    Watcher watcher = new Watcher("cam4");
    stream.publish(2);
    watcher.select("cam3");
    stream.publish(2);
    watcher.pictures.clear();

    watcher.select("cam3", "cam4");

    assertThat(watcher.pictures)
        .containsExactly("0.2 cam4 depth", "0.2 cam4 colour", "0.3 cam4 colour");
  }

  @Test
  void joiningLateCostsNoMoreThanJoiningEarly() {
    stream.publish(2 * GROUP_LENGTH + 1);
    int early = new Watcher("cam0").pictures.size();
    stream.publish(40 * SyntheticStream.PLATE_INTERVAL * GROUP_LENGTH);
    assertThat(new Watcher("cam0").pictures).hasSize(early);
  }

  @Test
  void viewersShareTheSameBytes() {
    Watcher first = new Watcher("cam2");
    Watcher second = new Watcher("cam2");
    stream.publish(1);
    assertThat(first.messages.get(0))
        .zipSatisfy(second.messages.get(0), (mine, theirs) -> assertThat(mine).isSameAs(theirs));
  }

  @Test
  void aViewerThatStopsAcknowledgingLosesGroupsAndResumesAtAnAnchor() {
    Watcher slow = new Watcher("cam0");
    Watcher quick = new Watcher("cam0");
    stream.publish(2);
    slow.acknowledge(2);
    stream.publish(30);
    // A second and a half at ten instants a second, beyond what it has acknowledged.
    assertThat(slow.messages).hasSize(2 + 15);

    slow.acknowledge(15);
    stream.publish(5);

    assertThat(slow.stamps.stream().filter(stamp -> stamp.frame() > 30).map(Stamp::frame))
        .containsExactly(35L, 36L);
    assertThat(slow.reception.gaps()).isOne();
    assertThat(quick.reception.frames()).isEqualTo(37);
    assertThat(registry.get("ringside.viewer.dropped.groups").counter().count()).isEqualTo(4);
  }

  @Test
  void aNewEpochIsAnnouncedAndTheSelectionCarriesOverByName() {
    Watcher watcher = new Watcher("cam0", "cam7");
    stream.publish(3);
    stream.renumber(List.of(1, 0, 2));
    watcher.pictures.clear();
    stream.publish(1);
    watcher.select("cam0", "cam7");

    assertThat(watcher.catalog.epoch()).isOne();
    assertThat(watcher.pictures)
        .containsExactly("1.0 cam1 depth", "1.0 cam1 colour", "1.0 cam0 depth", "1.0 cam0 colour");
    assertThat(watcher.closed).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                              | JSON object
          [1]                                             | JSON object
          {"type":"ack","messages":0} x                   | not JSON
          [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]       | nested
          {"type":"play"}                                 | is unknown
          {"type":"select","views":"cam0"}                | list of view names
          {"type":"select","views":[3]}                   | list of view names
          {"type":"select","views":[],"rendition":"tiny"} | there are multiview
          {"type":"ack","messages":-1}                    | count
          {"type":"ack","messages":1.5}                   | count
          {"type":"ack","messages":1e40}                  | count
          {"type":"ack","messages":9}                     | only 0 were sent
          """)
  void aMalformedMessageIsNamedAndEndsTheSession(String message, String cause) {
    Watcher watcher = new Watcher("cam0");
    watcher.viewer.receive(message);
    stream.publish(1);

    assertThat(watcher.texts).last().asString().startsWith("{\"type\":\"error\"").contains(cause);
    assertThat(watcher.closed).isTrue();
    assertThat(watcher.messages).isEmpty();
    assertThat(hub.viewerCount()).isZero();
  }

  @Property(seed = "7", tries = 40)
  void whateverAViewerDoesEveryPictureThatItGetsCanBeDecoded(@ForAll long seed) {
    Random random = new Random(seed);
    stream.renumber(SyntheticStream.EIGHT_NODES);
    Watcher watcher = new Watcher();
    for (int step = 0; step < 80; step++) {
      switch (random.nextInt(12)) {
        case 0 ->
            stream.renumber(random.nextBoolean() ? List.of(1, 0, 2) : SyntheticStream.EIGHT_NODES);
        case 1, 2 -> watcher.setStalled(random.nextBoolean());
        case 3, 4, 5, 6 ->
            watcher.select(
                VIEWS.stream().filter(unused -> random.nextInt(4) == 0).toArray(String[]::new));
        default -> stream.publish(random.nextInt(7));
      }
    }
    watcher.setStalled(false);
    watcher.select("cam0");
    stream.publish(2 * GROUP_LENGTH);

    assertThat(watcher.closed).isFalse();
    assertThat(watcher.stamps.get(watcher.stamps.size() - 1).frame()).isEqualTo(hub.latestFrame());
  }
}
