package org.ringside.server.web;

import static org.ringside.server.web.Answers.JSON;
import static org.ringside.server.web.Answers.TEXT;
import static org.ringside.server.web.Answers.answer;
import static org.ringside.server.web.Answers.refuse;
import static org.ringside.server.web.Gate.guarded;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.ringside.server.web.access.Refusal;

/** What each address answers. A check holds for all the routes that are declared after it. */
final class Routes {
  private static final Logger LOG = Logger.getLogger(Routes.class.getName());
  private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";

  private final Site site;
  private final Gate gate;
  private final Pages pages = new Pages();
  private final Doorman doorman;
  private final StreamRoutes streams;

  Routes(Site site) {
    this.site = site;
    gate = new Gate(site);
    doorman = new Doorman(site.access(), site.registry());
    streams = new StreamRoutes(gate, doorman);
  }

  Doorman doorman() {
    return doorman;
  }

  Router router(Vertx vertx) {
    Router router = routes(vertx);
    String prefix = site.access().pathPrefix();
    if (!prefix.isEmpty()) {
      // For proxies that pass the prefix on. Others strip it.
      router.route(prefix + "/*").order(-1).subRouter(routes(vertx));
      router
          .routeWithRegex(Pattern.quote(prefix))
          .order(-2)
          .handler(request -> request.redirect(prefix + "/" + queryOf(request)));
    }
    return router;
  }

  private Router routes(Vertx vertx) {
    Router router = Router.router(vertx);
    router.route().handler(gate::addCommonHeaders);
    // Balancers ask these by any name, and a full server must still answer them and its operator.
    get(router, "/healthz", request -> answer(request, 200, TEXT, "alive\n"));
    get(router, "/readyz", this::readiness);
    check(router, gate::checkHost);
    addOperatorRoutes(router);
    check(router, request -> Doorman.checkRoom(request.request()));
    addPages(router);
    check(router, gate::checkOrigin);
    addStreamRoutes(router);
    addErrorAnswers(router);
    return router;
  }

  private void addOperatorRoutes(Router router) {
    get(
        router,
        "/status",
        request -> {
          gate.checkOperator(request);
          if (request.request().path().endsWith("/")) {
            request.redirect("../status");
          } else {
            pages.send(gate.asPage(request), "status.html");
          }
        });
    get(router, "/api/status", request -> report(request, JSON, () -> StatusJson.of(site)));
    get(router, "/metrics", request -> report(request, PROMETHEUS, site.registry()::scrape));
  }

  private void report(RoutingContext request, String type, Callable<String> report) throws Refusal {
    gate.checkOperator(request);
    request
        .vertx()
        .executeBlocking(report, false)
        .onSuccess(body -> answer(request, 200, type, body))
        .onFailure(request::fail);
  }

  private void addPages(Router router) {
    get(router, "/", request -> pages.send(gate.asPage(request), "index.html"));
    get(router, "/watch/:name", this::watch);
    get(
        router,
        "/assets/:file",
        request -> pages.send(request, "assets/" + request.pathParam("file")));
    get(
        router,
        "/ringside-player.js",
        request -> pages.send(forOtherOrigins(request), "ringside-player.js"));
  }

  private void addStreamRoutes(Router router) {
    check(router, Routes::forOtherOrigins);
    get(router, "/ws/:name", streams::socket);
    get(
        router,
        "/api/streams",
        request -> answer(request, 200, JSON, StreamJson.list(gate.visibleTo(request))));
    get(
        router,
        "/api/streams/:name",
        request ->
            answer(request, 200, JSON, StreamJson.detail(gate.admit(request).hub()).toString()));
    get(router, "/streams/:name/:file", streams::view);
    router.post("/streams/:name/clip.mp4").handler(guarded(streams::clip));
  }

  private static void addErrorAnswers(Router router) {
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

  private static void get(Router router, String path, Gate.Guarded handler) {
    router.route(path).method(HttpMethod.GET).method(HttpMethod.HEAD).handler(guarded(handler));
  }

  private static void check(Router router, Gate.Guarded check) {
    router
        .route()
        .handler(
            guarded(
                request -> {
                  check.handle(request);
                  request.next();
                }));
  }

  /** The player runs in other people's pages too. */
  private static RoutingContext forOtherOrigins(RoutingContext request) {
    request.response().putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
    return request;
  }

  /**
   * Pages find their files relative to their own addresses. This one itself tells its visitor that
   * a stream is unknown or private.
   */
  private void watch(RoutingContext request) {
    if (request.request().path().endsWith("/")) {
      String[] segments = request.normalizedPath().split("/", -1);
      request.redirect("../" + segments[segments.length - 2] + queryOf(request));
      return;
    }
    try {
      gate.admit(request);
    } catch (Refusal refusal) {
      request.response().setStatusCode(refusal.status());
    }
    pages.send(gate.asPage(request), "watch.html");
  }

  private static String queryOf(RoutingContext request) {
    String query = request.request().query();
    return query == null ? "" : "?" + query;
  }

  /** One working stream is reason enough to send viewers here. */
  private void readiness(RoutingContext request) {
    boolean ready = site.streams().all().stream().anyMatch(hub -> hub.isReady() && !hub.hasEnded());
    answer(request, ready ? 200 : 503, TEXT, ready ? "ready\n" : "no stream has pictures yet\n");
  }
}
