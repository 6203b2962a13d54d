package org.ringside.server.hub;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.server.probe.Reception;

/** A viewer behind a simulated link, on a simulated clock. */
class AdaptationTest {
  private static final int PICTURE_BYTES = 10_000;

  /** Two views' colour at every instant and depth at every other, and their references' anchors. */
  private static final double FULL_RATE = PICTURE_BYTES * (2 * 8 + 2) * 2;

  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final Hub hub = new Hub("test", registry);
  private final SyntheticStream stream = new SyntheticStream(new WithHalf(), PICTURE_BYTES);
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::at).thenComparingLong(Event::order));
  private final Map<Long, Double> publishedAt = new HashMap<>();
  private long eventCount;
  private double now;

  private record Event(double at, long order, Runnable action) {}

  private void at(double time, Runnable action) {
    events.add(new Event(time, eventCount++, action));
  }

  private void play(double seconds) {
    for (int instant = 0; instant < seconds * SyntheticStream.FPS; instant++) {
      double due = now + 1.0 / SyntheticStream.FPS;
      while (!events.isEmpty() && events.element().at() <= due) {
        now = events.element().at();
        events.remove().action().run();
      }
      now = due;
      stream.publish(1);
    }
  }

  /** Adds {@code half}, at a fifth of the bytes, for the views that are watched in it. */
  private final class WithHalf implements StreamSink {
    private final Bytes filler = new Bytes(new byte[PICTURE_BYTES / 5]);
    private final Set<Track> running = new HashSet<>();
    private Catalog catalog;

    @Override
    public void announce(Catalog multiview) {
      Stream<Track> halves =
          multiview.tracks().stream()
              .map(track -> new Track(Track.HALF, track.view(), track.kind(), track.size()));
      catalog = multiview.withTracks(Stream.concat(multiview.tracks().stream(), halves).toList());
      hub.announce(catalog);
    }

    @Override
    public void publish(CodedInstant instant) {
      publishedAt.put(instant.stamp().frame(), now);
      if (instant.stamp().isAnchor()) {
        running.clear();
      }
      List<CodedPicture> pictures = new ArrayList<>(instant.pictures());
      for (Track track : catalog.tracks()) {
        Track colour = new Track(Track.HALF, track.view(), TrackKind.COLOUR, track.size());
        if (track.rendition().equals(Track.HALF)
            && (running.contains(track) || hub.watchedTracks().contains(colour))) {
          GroupHeader header =
              running.add(track) ? new GroupHeader(Bytes.EMPTY, Recipe.NONE) : null;
          pictures.add(new CodedPicture(catalog.tracks().indexOf(track), header, filler));
        }
      }
      hub.publish(new CodedInstant(instant.stamp(), pictures));
    }
  }

  /** A queue that drains at a set rate, and a viewer that fails on any undecodable picture. */
  private final class Link implements ViewerLink {
    final Viewer viewer = hub.join(this);
    final List<String> deliveries = new ArrayList<>();
    final Reception reception = new Reception(unused -> {});
    final double oneWaySeconds;
    double bytesPerSecond = 4 * FULL_RATE;
    double freeAt;
    double pageBusyUntil;
    double worstDelay;
    int received;

    Link(double roundTripSeconds) {
      oneWaySeconds = roundTripSeconds / 2;
      viewer.onRoundTrip(roundTripSeconds);
      viewer.receive("{\"type\":\"select\",\"views\":[\"cam4\",\"cam3\"],\"adapt\":true}");
    }

    String delivery() {
      return deliveries.get(deliveries.size() - 1);
    }

    @Override
    public double nowSeconds() {
      return now;
    }

    @Override
    public void execute(Runnable task) {
      at(now, task);
    }

    @Override
    public void sendCatalog(Catalog catalog, String json) {
      reception.announce(catalog);
    }

    @Override
    public void sendText(String message) {
      deliveries.add(message.replaceAll(".*\"rendition\":|\"views\":|[\"}]", ""));
    }

    @Override
    public void sendRecords(List<byte[]> records, Runnable written) {
      ByteArrayOutputStream message = new ByteArrayOutputStream();
      records.forEach(message::writeBytes);
      freeAt = Math.max(freeAt, now) + message.size() / bytesPerSecond;
      double sentFrameAt = publishedAt.get(hub.latestFrame());
      at(
          Math.max(freeAt + oneWaySeconds, pageBusyUntil),
          () -> {
            reception.receive(message.toByteArray());
            worstDelay = Math.max(worstDelay, now - sentFrameAt);
            int count = ++received;
            at(
                now + oneWaySeconds,
                () -> viewer.receive("{\"type\":\"ack\",\"messages\":" + count + "}"));
          });
    }

    @Override
    public void closeForFault() {
      throw new AssertionError("refused: " + deliveries);
    }

    /** Plays on, and returns how many instants arrived. */
    long watch(double seconds) {
      worstDelay = 0;
      long before = reception.frames();
      play(seconds);
      return reception.frames() - before;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05, 0.25})
  void aThirdOfTheBandwidthGivesHalfSizeWithoutDelayAndFullSizeReturns(double roundTrip) {
    Link link = new Link(roundTrip);
    link.bytesPerSecond = 1.8 * FULL_RATE;
    link.watch(10);
    assertThat(link.deliveries).containsExactly("multiview,[cam4,cam3]");

    link.bytesPerSecond /= 3;
    link.watch(3);
    assertThat(link.delivery()).isEqualTo("half,[cam4,cam3]");
    assertThat(link.watch(20)).isBetween(195L, 205L);
    assertThat(link.worstDelay).isLessThan(0.6);
    assertThat(link.deliveries).hasSize(2);

    link.bytesPerSecond *= 3;
    link.watch(5);
    assertThat(link.delivery()).isEqualTo("multiview,[cam4,cam3]");
    link.watch(20);
    assertThat(link.deliveries).hasSize(3);
  }

  @Test
  void lessStillGivesOneViewAndThenSkipsPictures() {
    Link link = new Link(0.02);
    link.watch(5);
    link.bytesPerSecond = 0.16 * FULL_RATE;
    link.watch(8);
    assertThat(link.delivery()).isEqualTo("half,[cam4]");
    assertThat(link.watch(10)).isBetween(95L, 105L);

    link.bytesPerSecond = 0.06 * FULL_RATE;
    link.watch(3);
    assertThat(link.watch(60)).isBetween(120L, 400L);
    assertThat(link.worstDelay).isLessThan(1);
    assertThat(registry.get("ringside.viewer.dropped.groups").counter().count()).isGreaterThan(30);

    link.bytesPerSecond = 4 * FULL_RATE;
    link.watch(8);
    assertThat(link.delivery()).isEqualTo("multiview,[cam4,cam3]");
  }

  @Test
  void aPageThatIsBusyNowAndThenKeepsItsQuality() {
    Link link = new Link(0.02);
    for (int stall = 0; stall < 10; stall++) {
      link.watch(2.3);
      link.pageBusyUntil = now + 0.7;
    }
    assertThat(link.deliveries).containsExactly("multiview,[cam4,cam3]");
  }

  @Property(seed = "3", tries = 15)
  void whateverTheLinkDoesEveryPictureCanBeDecodedAndQualityReturns(@ForAll long seed) {
    Random random = new Random(seed);
    Link link = new Link(0.2 * random.nextDouble());
    for (int change = 0; change < 12; change++) {
      link.bytesPerSecond = FULL_RATE * Math.pow(2, 2 - 6 * random.nextDouble());
      link.watch(4 * random.nextDouble());
    }
    link.bytesPerSecond = 3 * FULL_RATE;
    link.watch(Math.max(0, link.freeAt - now) + 10);
    assertThat(link.delivery()).isEqualTo("multiview,[cam4,cam3]");
  }
}
