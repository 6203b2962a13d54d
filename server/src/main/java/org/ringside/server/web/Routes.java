package org.ringside.server.web;

import static org.ringside.server.web.Answers.JSON;
import static org.ringside.server.web.Answers.TEXT;
import static org.ringside.server.web.Answers.answer;
import static org.ringside.server.web.Answers.refuse;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.server.hub.Hub;

/** What each address answers. */
final class Routes {
  private static final Logger LOG = Logger.getLogger(Routes.class.getName());
  private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";

  private final Router router;
  private final List<Hub> hubs;
  private final Pages pages = new Pages();

  Routes(Vertx vertx, List<Hub> hubs, PrometheusMeterRegistry registry) {
    this.hubs = List.copyOf(hubs);
    router = Router.router(vertx);
    router.route().handler(Routes::addCommonHeaders);
    get("/").handler(request -> pages.send(request, "index.html"));
    get("/watch/:name").handler(this::watch);
    get("/assets/:file")
        .handler(request -> pages.send(request, "assets/" + request.pathParam("file")));
    get("/ringside-player.js")
        .handler(request -> pages.send(forAnyOrigin(request), "ringside-player.js"));
    get("/ws/:name").handler(request -> withHub(request, hub -> upgrade(request, hub)));
    get("/api/streams")
        .handler(request -> answer(forAnyOrigin(request), 200, JSON, StreamJson.list(this.hubs)));
    get("/api/streams/:name")
        .handler(
            request ->
                withHub(
                    forAnyOrigin(request),
                    hub -> answer(request, 200, JSON, StreamJson.detail(hub).toString())));
    get("/streams/:name/:file")
        .handler(
            request ->
                withHub(
                    forAnyOrigin(request),
                    hub -> ViewRoutes.serve(request, hub, request.pathParam("file"))));
    get("/status")
        .handler(
            request -> {
              if (request.request().path().endsWith("/")) {
                request.redirect("../status");
              } else {
                pages.send(request, "status.html");
              }
            });
    get("/api/status")
        .blockingHandler(
            request -> answer(request, 200, JSON, StatusJson.of(this.hubs, registry)), false);
    get("/metrics")
        .blockingHandler(request -> answer(request, 200, PROMETHEUS, registry.scrape()), false);
    get("/healthz").handler(request -> answer(request, 200, TEXT, "alive\n"));
    get("/readyz").handler(this::readiness);
    router.errorHandler(400, request -> refuse(request, 400, "The request is malformed."));
    router.errorHandler(
        404,
        request -> refuse(request, 404, "There is no such page. The streams are listed at /."));
    router.errorHandler(
        405,
        request -> {
          request.response().putHeader(HttpHeaders.ALLOW, "GET, HEAD");
          refuse(request, 405, "Only GET and HEAD are answered here.");
        });
    router.errorHandler(
        500,
        request -> {
          LOG.log(Level.WARNING, "a request failed", request.failure());
          refuse(request, 500, "The server failed. Its log says why.");
        });
  }

  Router router() {
    return router;
  }

  private Route get(String path) {
    return router.route(path).method(HttpMethod.GET).method(HttpMethod.HEAD);
  }

  private static void addCommonHeaders(RoutingContext request) {
    request
        .response()
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    request.next();
  }

  /** The player runs in other people's pages too. */
  private static RoutingContext forAnyOrigin(RoutingContext request) {
    request.response().putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
    return request;
  }

  /** The page itself tells its visitor that a stream is unknown. */
  private void watch(RoutingContext request) {
    String path = request.request().path();
    if (path.endsWith("/")) {
      // The page finds its files and its stream relative to its own address.
      String[] segments = request.normalizedPath().split("/", -1);
      request.redirect("../" + segments[2]);
      return;
    }
    request.response().setStatusCode(namedHub(request).isPresent() ? 200 : 404);
    pages.send(request, "watch.html");
  }

  private static void upgrade(RoutingContext request, Hub hub) {
    if (!request.request().canUpgradeToWebSocket()) {
      request.response().putHeader(HttpHeaders.UPGRADE, "websocket");
      refuse(
          request,
          426,
          "This address is a WebSocket. To watch in a browser, put /watch/ in place of /ws/.");
      return;
    }
    request
        .request()
        .toWebSocket()
        .onSuccess(
            socket ->
                ViewerSocket.attach(
                    socket,
                    request.vertx().getOrCreateContext(),
                    hub.past().isAll() || request.queryParams().contains("replay")
                        ? hub.past()::openReplay
                        : hub::join))
        .onFailure(failure -> refuse(request, 400, "The WebSocket handshake is malformed."));
  }

  /** One working stream is reason enough to send viewers here. */
  private void readiness(RoutingContext request) {
    boolean ready = hubs.stream().anyMatch(hub -> hub.isReady() && !hub.hasEnded());
    answer(request, ready ? 200 : 503, TEXT, ready ? "ready\n" : "no stream has pictures yet\n");
  }

  private Optional<Hub> namedHub(RoutingContext request) {
    return hubs.stream().filter(hub -> hub.name().equals(request.pathParam("name"))).findFirst();
  }

  private void withHub(RoutingContext request, Consumer<Hub> action) {
    namedHub(request)
        .ifPresentOrElse(
            action,
            () ->
                refuse(
                    request,
                    404,
                    "There is no stream \"%s\". This server has: %s."
                        .formatted(
                            request.pathParam("name"),
                            String.join(", ", hubs.stream().map(Hub::name).toList()))));
  }
}
