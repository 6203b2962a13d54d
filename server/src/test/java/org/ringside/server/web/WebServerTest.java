package org.ringside.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ringside.model.InputException;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.SyntheticStream;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.LocalWeb;

class WebServerTest {
  private static final String NAME = "Bühne 2+<b>";
  private static final String ENCODED = "B%C3%BChne%202+%3Cb%3E";
  private static final String SELECT_ROOT = "{\"type\":\"select\",\"views\":[\"cam4\"]}";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Hub hub = new Hub(NAME, registry);
  private final WebServer server = LocalWeb.start("127.0.0.1", 0, List.of(hub), registry);

  @AfterEach
  void stop() {
    server.close();
  }

  private HttpResponse<String> get(String path) throws Exception {
    URI address = URI.create("http://127.0.0.1:" + server.port() + path);
    return TestSocket.HTTP.send(
        HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
  }

  private JsonNode json(String path) throws Exception {
    return new ObjectMapper().readTree(get(path).body());
  }

  private TestSocket connect() {
    return new TestSocket(server.port(), "/ws/" + ENCODED);
  }

  private TestSocket watchRoot() throws InterruptedException {
    TestSocket viewer = connect();
    viewer.next(String.class);
    viewer.send(SELECT_ROOT);
    viewer.next(byte[].class);
    return viewer;
  }

  @Test
  void isAliveAtOnceAndReadyWithItsFirstPictures() throws Exception {
    assertThat(get("/healthz").statusCode()).isEqualTo(200);
    assertThat(get("/readyz").statusCode()).isEqualTo(503);
    assertThat(json("/api/streams").at("/0/name").asText()).isEqualTo(NAME);

    new SyntheticStream(hub, 100).publish(3);

    assertThat(get("/readyz").statusCode()).isEqualTo(200);
    JsonNode stream = json("/api/streams/" + ENCODED);
    assertThat(stream.at("/frame").asInt()).isEqualTo(2);
    assertThat(stream.at("/catalog/views/4/node").asInt(-1)).isZero();
    assertThat(get("/api/streams").headers().firstValue("access-control-allow-origin"))
        .hasValue("*");
    assertThat(get("/metrics").body())
        .contains("ringside_viewers{stream=\"" + NAME + "\"} 0")
        .contains("ringside_viewer_dropped_groups_total{")
        .containsPattern("ringside_track_bytes_total\\{kind=\"colour\".*view=\"cam0\"} [1-9]");
  }

  @Test
  void unknownAddressesSayWhatThereIs() throws Exception {
    for (String path : List.of("/api/streams/other", "/ws/other")) {
      assertThat(get(path).statusCode()).isEqualTo(404);
      assertThat(get(path).body()).contains("other", NAME);
    }
    for (String path :
        List.of("/watch/other", "/nothing", "/assets/none.js", "/assets/..%2Findex.html")) {
      assertThat(get(path).statusCode()).as(path).isEqualTo(404);
    }
    assertThat(get("/ws/" + ENCODED).statusCode()).isEqualTo(426);
    assertThat(get("/watch/" + ENCODED + "/").headers().firstValue("location"))
        .hasValue("../" + ENCODED);
  }

  @Test
  void aPortInUseOrOutOfRangeIsRefusedWithTheFix() {
    assertThatThrownBy(() -> LocalWeb.start("127.0.0.1", server.port(), List.of(), registry))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("port " + server.port(), "in use", "--port");
    assertThatThrownBy(() -> LocalWeb.start("127.0.0.1", 70000, List.of(), registry))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--port");
    assertThatThrownBy(() -> LocalWeb.start("[not an address]", 0, List.of(), registry))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--host");
  }

  @Test
  void aViewerThatComesEarlyWaitsForTheCatalogAndIsForgottenWhenItGoes() throws Exception {
    try (TestSocket viewer = connect()) {
      viewer.send(SELECT_ROOT);
      Eventually.holds("it selects", () -> hub.viewersByView().equals(Map.of("cam4", 1)));

      new SyntheticStream(hub, 100).publish(1);

      assertThat(viewer.next(String.class)).startsWith("{\"type\":\"catalog\"");
      assertThat(viewer.next(byte[].class)).isNotEmpty();
    }
    Eventually.holds("it has left", () -> hub.viewerCount() == 0);
  }

  @Test
  void eachFaultIsNamedAndClosesOnlyThatViewer() throws Exception {
    SyntheticStream stream = new SyntheticStream(hub, 100);
    stream.publish(1);
    Map<String, String> faults =
        Map.of(
            "hello",
            "not JSON",
            "{\"type\":\"select\",\"views\":[\"cam9\"]}",
            "no view \\\"cam9\\\"",
            "x".repeat(16 * 1024 + 1),
            "at most 16384 bytes",
            "y".repeat(500_000),
            "at most 16384 bytes",
            "z".repeat(1_100_000),
            "at most 16384 bytes");
    try (TestSocket bystander = watchRoot()) {
      for (Map.Entry<String, String> fault : faults.entrySet()) {
        try (TestSocket viewer = watchRoot()) {
          var unused = viewer.socket.sendText(fault.getKey(), true);
          assertRefused(viewer, fault.getValue());
        }
      }
      try (TestSocket viewer = watchRoot()) {
        viewer.socket.sendBinary(ByteBuffer.allocate(3), true).join();
        assertRefused(viewer, "not binary");
      }
      try (TestSocket viewer = watchRoot()) {
        for (int count = 0; count < 5000 && hub.viewerCount() > 1; count++) {
          viewer
              .socket
              .sendText("{\"type\":\"ack\",\"messages\":1}", true)
              .exceptionally(closed -> null)
              .join();
        }
        assertRefused(viewer, "200 messages a second");
      }
      stream.publish(1);
      assertThat(bystander.next(byte[].class)).isNotEmpty();
    }
  }

  private static void assertRefused(TestSocket viewer, String cause) throws InterruptedException {
    assertThat(viewer.next(String.class)).startsWith("{\"type\":\"error\"").contains(cause);
    assertThat(viewer.next(Integer.class)).isEqualTo(1008);
  }

  @Test
  void aViewerThatStopsReadingLosesGroupsWhileAnotherGetsEveryInstant() throws Exception {
    SyntheticStream stream = new SyntheticStream(hub, 200_000);
    stream.publish(1);
    try (TestSocket stalled = watchRoot();
        TestSocket quick = watchRoot()) {
      stalled.setReading(false);
      for (int count = 0; count < 100; count++) {
        stream.publish(1);
        assertThat(quick.next(byte[].class).length).isGreaterThan(190_000);
      }
      assertThat(registry.get("ringside.viewer.dropped.groups").counter().count()).isPositive();
    }
  }
}
