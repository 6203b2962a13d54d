package org.ringside.server.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.nats.client.NKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.InputException;
import org.ringside.server.hub.CheckedViewer;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;
import org.ringside.server.hub.SyntheticStream;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.NatsServer;
import org.ringside.server.web.Identity;
import org.ringside.server.web.SelfSigned;

/** Hubs of origins and edges, joined by a real NATS. */
@Timeout(120)
class RelayTest {
  private static final RelayTls NO_TLS = new RelayTls(null, null);

  private static final String NAME = "Bühne 2.* <b>";
  private static final int PICTURE_BYTES = 9000;

  @TempDir Path folder;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final MeterRegistry edgeMeters = new SimpleMeterRegistry();
  private final MeterRegistry originMeters = new SimpleMeterRegistry();
  private NatsServer nats;

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  private <T extends AutoCloseable> T kept(T closeable) {
    opened.push(closeable);
    return closeable;
  }

  private RelayAddress address() throws IOException {
    // Smaller than a picture, so that each travels in pieces.
    nats = nats != null ? nats : kept(new NatsServer(folder, "max_payload: 4096"));
    return new RelayAddress(nats.url(), null, NO_TLS);
  }

  private Hub origin(String name) throws Exception {
    Hub hub = new Hub(name, originMeters);
    kept(new Origin(address(), originMeters)).publish(hub);
    return hub;
  }

  private Streams edge(MeterRegistry meters) throws Exception {
    Streams streams = new Streams(List.of());
    new Edge(kept(Relay.open(address(), meters)), streams, meters, name -> false, hub -> {})
        .start();
    return streams;
  }

  private static Hub readyHub(Streams streams, String name) {
    Eventually.holds(
        "the edge has " + name, () -> streams.named(name).filter(Hub::isReady).isPresent());
    return streams.named(name).orElseThrow();
  }

  private static void play(SyntheticStream stream, int instants, List<CheckedViewer> viewers) {
    for (int count = 0; count < instants; count++) {
      List<Long> before = viewers.stream().map(CheckedViewer::frames).toList();
      stream.publish(1);
      Eventually.holds(
          "every viewer gets the instant",
          () ->
              IntStream.range(0, viewers.size())
                  .allMatch(index -> viewers.get(index).frames() > before.get(index)));
    }
  }

  @Test
  void anEdgeJoinsInMidGroupAndFetchesOnlyWhatItsViewersNeedOnce() throws Exception {
    Hub origin = origin(NAME);
    SyntheticStream stream = new SyntheticStream(origin, PICTURE_BYTES);
    stream.publish(SyntheticStream.GROUP_LENGTH + 3);
    Hub edge = readyHub(edge(edgeMeters), NAME);
    List<CheckedViewer> viewers =
        Stream.generate(() -> new CheckedViewer(edge, "cam4")).limit(20).toList();
    Eventually.holds(
        "all have the group so far",
        () -> viewers.stream().allMatch(viewer -> viewer.frames() == 3));
    play(stream, 2, viewers);

    Counter received = edgeMeters.get("ringside.relay.received.bytes").counter();
    double before = received.count();
    play(stream, 10, viewers);
    // The root has 10 colour and 6 depth pictures in that time, and 4 headers as large; all views
    // have 8 times that.
    assertThat((received.count() - before) / PICTURE_BYTES).isBetween(20.0, 25.0);
    Eventually.holds(
        "the origin knows the audience", () -> origin.viewersByView().equals(Map.of("cam4", 20)));

    viewers.get(0).select("cam0", "cam7");
    play(stream, 20, viewers);
    stream.renumber(List.of(0, 1, 2, 3, 4, 5, 6, 7));
    play(stream, 10, viewers);
    assertThat(viewers).map(CheckedViewer::gaps).containsOnly(0L);

    viewers.forEach(CheckedViewer::leave);
    Eventually.holds("the origin is asked for nothing", () -> origin.watchedTracks().isEmpty());
  }

  @Test
  void anEdgeListsSeveralOriginsAndComesBackWithNats() throws Exception {
    SyntheticStream first = new SyntheticStream(origin("first"), 100);
    Hub secondOrigin = origin("second");
    secondOrigin.setPrivate(true);
    first.publish(2);
    new SyntheticStream(secondOrigin, 100).publish(2);
    Streams streams = edge(edgeMeters);
    assertThat(readyHub(streams, "second").isPrivate()).isTrue();
    Hub edge = readyHub(streams, "first");
    CheckedViewer before = new CheckedViewer(edge, "cam1");

    nats.close();
    first.publish(200);
    Eventually.holds("the viewer is sent away", before::wasHungUpOn);
    assertThat(edge.isReady()).isFalse();
    CheckedViewer waiting = new CheckedViewer(edge, "cam1");
    nats.start();
    Eventually.holds("it has the group so far", () -> waiting.frames() == 2);
    play(first, 10, List.of(waiting));
    assertThat(waiting.gaps()).isZero();
  }

  @Test
  void loginsAreTakenOrRefusedWithoutShowingThem() throws Exception {
    NKey user = NKey.createUser(null);
    nats =
        kept(
            new NatsServer(
                folder,
                "authorization: {users: [{user: a, password: \"p@ss/w%rd+\"}, {nkey: "
                    + new String(user.getPublicKey())
                    + "}]}"));
    Path seed =
        Files.writeString(
            folder.resolve("user.nk"), "\uFEFF" + new String(user.getSeed()) + "\r\n");
    assertConnects(new RelayAddress("nats://a:p@ss/w%rd+@127.0.0.1:" + nats.port, null, NO_TLS));
    assertConnects(new RelayAddress("127.0.0.1:" + nats.port, seed, NO_TLS));
    assertRefused("nats://a:wrong-one@127.0.0.1:" + nats.port, NO_TLS, "refuses the login");
    assertRefused("http://a:wrong-one@127.0.0.1", NO_TLS, "not a NATS address");
  }

  @Test
  void tlsChecksTheAuthorityAndTheName() throws Exception {
    Path pem = folder.resolve("relay.pem");
    Identity identity = SelfSigned.keptIn(pem, List.of("localhost"));
    nats =
        kept(
            new NatsServer(
                folder,
                "tls: {cert_file: \"%s\", key_file: \"%1$s\", timeout: 30}".formatted(pem)));
    RelayTls trusting = new RelayTls(pem, identity.keyManagers());
    assertConnects(new RelayAddress("tls://localhost:" + nats.port, null, trusting));
    assertRefused("tls://127.0.0.1:" + nats.port, trusting, "failed the TLS check");
    assertRefused("tls://localhost:" + nats.port, NO_TLS, "failed the TLS check");
    assertRefused("nats://localhost:" + nats.port, NO_TLS, "needs TLS");
  }

  private void assertConnects(RelayAddress address) throws InterruptedException {
    MeterRegistry meters = new SimpleMeterRegistry();
    kept(Relay.open(address, meters));
    Eventually.holds(
        "it connects", () -> meters.get("ringside.relay.connected").gauge().value() == 1);
  }

  private void assertRefused(String url, RelayTls tls, String cause) {
    assertThatThrownBy(
            () -> kept(Relay.open(new RelayAddress(url, null, tls), new SimpleMeterRegistry())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("wrong-one");
  }
}
