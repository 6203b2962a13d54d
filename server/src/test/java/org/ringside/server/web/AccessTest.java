package org.ringside.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;
import org.ringside.server.hub.SyntheticStream;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.Http;
import org.ringside.server.testing.LocalWeb;
import org.ringside.server.web.access.Access;
import org.ringside.server.web.access.Operator;
import org.ringside.server.web.access.Proxies;
import org.ringside.server.web.access.Sites;
import org.ringside.server.web.access.TokenKey;

@Timeout(120)
class AccessTest {
  private static final String SECRET = "0123456789abcdef0123456789abcdef";
  private static final String PASSWORD = "the night of a show";
  private static final List<String> STREAM_ROUTES =
      List.of(
          "GET /watch/show?",
          "GET /ws/show?",
          "GET /ws/show?replay=1&",
          "GET /api/streams/show?",
          "HEAD /streams/show/cam1.mp4?",
          "GET /streams/show/thumbnail.jpg?",
          "POST /streams/show/clip.mp4?");
  private static final List<String> OPERATOR_ROUTES =
      List.of("GET /status", "GET /api/status", "GET /metrics");

  @TempDir Path folder;
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Hub show = new Hub("show", registry);
  private WebServer server;

  @AfterEach
  void stop() {
    Optional.ofNullable(server).ifPresent(WebServer::close);
  }

  private void start(Access access) {
    new SyntheticStream(show, 100).publish(1);
    var unused = show.thumbnails().request("cam4");
    show.thumbnails().supplyOne(List.of("cam4"), view -> new byte[1]);
    server =
        WebServer.start(
            "127.0.0.1",
            0,
            null,
            new Site(new Streams(List.of(show, new Hub("open", registry))), registry, access));
  }

  private TokenKey startPrivate(String prefix) throws IOException {
    // As Notepad saves it.
    TokenKey key =
        TokenKey.read(Files.writeString(folder.resolve("key"), "\uFEFF" + SECRET + " \r\n"));
    Operator operator =
        Operator.withPasswordIn(Files.writeString(folder.resolve("password"), PASSWORD + "\n"));
    show.setPrivate(true);
    start(
        new Access(
            LocalWeb.OWN_SITES, key, operator, LocalWeb.NO_PROXIES, Access.Limits.USUAL, prefix));
    return key;
  }

  @Test
  void aPasswordIsTheSameHoweverAnEditorSpellsItsAccentsAndSpaces() throws Exception {
    Path file = Files.writeString(folder.resolve("password"), "Bu\u0308hne\u00A0frei 2027\n");
    start(
        new Access(
            LocalWeb.OWN_SITES,
            null,
            Operator.withPasswordIn(file),
            LocalWeb.NO_PROXIES,
            Access.Limits.USUAL,
            ""));

    assertThat(Stream.of("Bühne frei 2027", "Buhne frei 2027"))
        .map(typed -> Base64.getEncoder().encodeToString(("me:" + typed).getBytes(UTF_8)))
        .map(login -> status("GET /metrics", "Authorization: Basic " + login))
        .containsExactly(200, 401);
  }

  private int status(String line, String... headers) {
    return RawRequest.statusOf(server.port(), line, headers);
  }

  private String body(String path) {
    return new String(Http.get("http://127.0.0.1:" + server.port() + path), UTF_8);
  }

  /** Made by RFC 7519 alone, as another program would. */
  private static String token(String algorithm, String claims, String secret)
      throws GeneralSecurityException {
    Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
    String signed =
        base64.encodeToString(("{\"alg\":\"" + algorithm + "\"}").getBytes(UTF_8))
            + "."
            + base64.encodeToString(claims.getBytes(UTF_8));
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
    return signed
        + "."
        + (algorithm.equals("none")
            ? ""
            : base64.encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
  }

  private static String claims(String stream, long secondsLeft) {
    return "{\"aud\":\""
        + stream
        + "\",\"exp\":"
        + (Instant.now().getEpochSecond() + secondsLeft)
        + "}";
  }

  @Test
  void everyRouteOfAPrivateStreamNeedsItsOwnUnexpiredToken() throws Exception {
    startPrivate("/live");
    String good = token("HS256", claims("show", 600), SECRET);
    Map<String, Integer> refused =
        Map.of(
            "",
            401,
            "token=nonsense",
            401,
            "token=" + token("HS256", claims("show", -1), SECRET),
            401,
            "token=" + token("HS256", claims("open", 600), SECRET),
            403,
            "token=" + token("HS256", claims("show", 600), SECRET + "!"),
            401,
            "token=" + token("HS256", "{\"aud\":\"show\"}", SECRET),
            401,
            "token=" + token("none", claims("show", 600), SECRET),
            401);
    for (String route : STREAM_ROUTES) {
      for (String line : List.of(route, route.replace(" /", " /live/"))) {
        refused.forEach(
            (query, status) -> assertThat(status(line + query)).as(line + query).isEqualTo(status));
        // The stream is not recorded, so it has no clips.
        int admitted = line.contains("/ws/") ? 101 : line.contains("clip") ? 404 : 200;
        assertThat(status(line + "token=" + good)).as(line).isEqualTo(admitted);
        assertThat(status(line, "Authorization: Bearer " + good)).as(line).isEqualTo(admitted);
      }
    }
    for (String query : refused.keySet()) {
      assertThat(body("/api/streams?" + query) + body("/api/streams/none?" + query))
          .contains("open")
          .doesNotContain("show");
    }
    assertThat(body("/api/streams?token=" + good)).contains("show");
    for (String line :
        List.of(
            "GET /",
            "GET /live/",
            "GET /healthz",
            "GET /readyz",
            "GET /ringside-player.js",
            "GET /watch/open")) {
      assertThat(status(line)).as(line).isEqualTo(200);
    }
    assertThat(status("GET /live")).isEqualTo(302);
  }

  @Test
  void aSocketIsClosedWhenItsTokenExpires() throws Exception {
    TokenKey key = startPrivate("");
    assertThat(status("GET /ws/open")).isEqualTo(101);
    try (TestSocket viewer =
        new TestSocket(
            server.port(), "/ws/show?token=" + key.issue("show", Instant.now().plusSeconds(4)))) {
      assertThat(viewer.next(String.class)).contains("catalog");
      assertThat(viewer.next(String.class)).contains("expired", "401");
      assertThat(viewer.next(Integer.class)).isEqualTo(1008);
    }
  }

  @Test
  void theOperatorsRoutesNeedThePasswordAndNoViewersToken() throws Exception {
    String viewers = startPrivate("").issue("show", Instant.now().plusSeconds(600));
    String basic = Base64.getEncoder().encodeToString(("anyone:" + PASSWORD).getBytes(UTF_8));
    for (String line : OPERATOR_ROUTES) {
      assertThat(status(line)).isEqualTo(401);
      assertThat(status(line + "?token=" + viewers, "Authorization: Bearer " + viewers))
          .isEqualTo(401);
      assertThat(status(line, "Authorization: Basic %%%")).isEqualTo(401);
      assertThat(status(line, "Authorization: Basic " + basic)).isEqualTo(200);
      assertThat(status(line, "Authorization: Bearer " + PASSWORD)).isEqualTo(200);
    }
  }

  @Test
  void onLoopbackTheOperatorNeedsNoPasswordUnlessAProxyIsBetween() {
    start(LocalWeb.ACCESS);
    for (String line : OPERATOR_ROUTES) {
      assertThat(status(line)).isEqualTo(200);
      assertThat(status(line, "X-Forwarded-For: 192.0.2.1")).isEqualTo(403);
    }
  }

  @Test
  void foreignNamesAndPagesAreRefused() throws IOException {
    Sites sites =
        new Sites(Set.of("live.example", "*.edges.example"), Set.of("https://club.example"));
    start(
        new Access(
            sites, null, Operator.ANYONE_LOCAL, LocalWeb.NO_PROXIES, Access.Limits.USUAL, ""));
    for (String line :
        List.of("GET /ws/show", "GET /api/streams", "GET /streams/show/thumbnail.jpg")) {
      for (String host :
          List.of("LIVE.example:443", "a.edges.example", "localhost:1", "[::1]:1", "192.0.2.7")) {
        assertThat(status(line, "Host: " + host)).as(host).isIn(101, 200);
      }
      for (String host : List.of("other.example", "127.0.0.1.other.example", "edges.example")) {
        assertThat(status(line, "Host: " + host, "Origin: http://" + host)).as(host).isEqualTo(403);
      }
      for (String page :
          List.of("https://club.example", "http://localhost:5173", "https://live.example")) {
        assertThat(status(line, "Host: live.example", "Origin: " + page)).as(page).isIn(101, 200);
      }
      for (String page :
          List.of(
              "null",
              "http://club.example",
              "https://live.example:8443",
              "http://127.other.example")) {
        assertThat(status(line, "Host: live.example", "Origin: " + page)).as(page).isEqualTo(403);
      }
    }
    assertThat(status("GET /metrics", "Host: other.example")).isEqualTo(403);
    assertThat(status("GET /healthz", "Host: other.example")).isEqualTo(200);
    try (RawRequest page = RawRequest.open(server.port(), "GET /watch/show")) {
      assertThat(page.head())
          .contains("default-src 'self'", "frame-ancestors 'self' https://club.example")
          .doesNotContain("unsafe");
    }
  }

  @Test
  void connectionsAreLimitedForAnAddressAndComeFreeAgain() throws IOException {
    start(
        new Access(
            LocalWeb.OWN_SITES,
            null,
            Operator.ANYONE_LOCAL,
            LocalWeb.NO_PROXIES,
            new Access.Limits(9, 2, false),
            ""));
    try (RawRequest first = RawRequest.open(server.port(), "GET /ws/show");
        RawRequest second = RawRequest.open(server.port(), "GET /ws/show")) {
      assertThat(List.of(first.status(), second.status())).containsOnly(101);
      assertThat(status("GET /ws/show", "X-Forwarded-For: 192.0.2.1")).isEqualTo(429);
      assertThat(status("GET /metrics")).isEqualTo(200);
    }
    Eventually.holds("there is room again", () -> status("GET /ws/show") == 101);
  }

  @Test
  void behindAProxyEachClientHasItsOwnLimitWithinTheTotal() throws IOException {
    Proxies proxies = new Proxies(List.of("127.0.0.0/8", "10.0.0.2"));
    start(
        new Access(
            LocalWeb.OWN_SITES, null, Operator.NOBODY, proxies, new Access.Limits(3, 1, true), ""));
    try (RawRequest first =
            RawRequest.open(server.port(), "GET /ws/show", "X-Forwarded-For: 2001:db8::1");
        RawRequest second =
            RawRequest.open(server.port(), "GET /ws/show", "X-Forwarded-For: 192.0.2.1:50000")) {
      assertThat(List.of(first.status(), second.status())).containsOnly(101);
      for (String same : List.of("2001:db8::2", "198.51.100.9, 192.0.2.1, 10.0.0.2")) {
        Eventually.holds(
            same + " is at its limit",
            () -> status("GET /ws/show", "X-Forwarded-For: " + same) == 429);
      }
      Eventually.holds(
          "those have gone", () -> registry.get("ringside.connections").gauge().value() == 2);
      try (RawRequest third =
          RawRequest.open(server.port(), "GET /ws/show", "X-Forwarded-For: 192.0.2.3")) {
        assertThat(third.status()).isEqualTo(101);
        assertThat(status("GET /ws/show", "X-Forwarded-For: 192.0.2.4")).isEqualTo(503);
        assertThat(status("GET /healthz")).isEqualTo(200);
      }
    }
  }

  @Test
  void viewersAreToldWhenTheServerStops() throws Exception {
    start(LocalWeb.ACCESS);
    try (TestSocket viewer = new TestSocket(server.port(), "/ws/show")) {
      viewer.next(String.class);
      server.close();
      assertThat(viewer.next(Integer.class)).isIn(1000, 1001);
    }
  }
}
