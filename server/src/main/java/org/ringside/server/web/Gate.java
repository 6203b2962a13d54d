package org.ringside.server.web;

import io.netty.channel.Channel;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;
import org.ringside.server.web.access.Access;
import org.ringside.server.web.access.Refusal;
import org.ringside.server.web.access.TokenKey;

/** Applies a server's rules of access to requests. */
final class Gate {
  /** A handler that may turn its request away. */
  interface Guarded {
    void handle(RoutingContext request) throws Refusal;
  }

  /** Somebody may watch a stream until a time. */
  record Pass(Hub hub, Instant until) {
    /** Runs {@code onExpiry} at that time, on the request's thread, if it is still connected. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void onExpiry(Channel channel, Runnable onExpiry) {
      if (until.isBefore(Instant.MAX)) {
        long seconds = Duration.between(Instant.now(), until).toSeconds() + 1;
        var timer =
            channel
                .eventLoop()
                .schedule(onExpiry, Math.min(seconds, Integer.MAX_VALUE), TimeUnit.SECONDS);
        channel.closeFuture().addListener(unused -> timer.cancel(false));
      }
    }
  }

  /** The player starts its worker from a blob, and shows pictures and video from them. */
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' blob: data:; media-src 'self' blob:; worker-src 'self' blob:;"
          + " object-src 'none'; base-uri 'self'; form-action 'none'; frame-ancestors ";

  private static final List<String> PROXY_HEADERS =
      List.of("Forwarded", "X-Forwarded-For", "X-Real-IP");
  private static final String BEARER = "Bearer ";

  private final Access access;
  private final Streams streams;
  private final String contentPolicy;

  Gate(Site site) {
    access = site.access();
    streams = site.streams();
    contentPolicy =
        CONTENT_POLICY
            + Stream.concat(Stream.of("'self'"), access.sites().origins().stream().sorted())
                .collect(Collectors.joining(" "));
  }

  static Handler<RoutingContext> guarded(Guarded handler) {
    return request -> {
      try {
        handler.handle(request);
      } catch (Refusal refusal) {
        if (refusal.status() == 429 || refusal.status() == 503) {
          request.response().putHeader(HttpHeaders.RETRY_AFTER, "2");
        }
        // So that a player in any page can say why it does not play.
        request.response().putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
        Answers.refuse(request, refusal.status(), refusal.reason());
      }
    };
  }

  void addCommonHeaders(RoutingContext request) {
    Doorman.noteRequest(request.request());
    request
        .response()
        .putHeader("X-Content-Type-Options", "nosniff")

        // Addresses may hold tokens.
        .putHeader("Referrer-Policy", "strict-origin")
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    request.next();
  }

  RoutingContext asPage(RoutingContext request) {
    request.response().putHeader("Content-Security-Policy", contentPolicy);
    return request;
  }

  void checkHost(RoutingContext request) throws Refusal {
    access.sites().checkHost(request.request().getHeader(HttpHeaders.HOST));
  }

  void checkOrigin(RoutingContext request) throws Refusal {
    HttpServerRequest http = request.request();
    access
        .sites()
        .checkOrigin(http.getHeader(HttpHeaders.ORIGIN), http.getHeader(HttpHeaders.HOST));
  }

  void checkOperator(RoutingContext request) throws Refusal {
    HttpServerRequest http = request.request();
    try {
      access
          .operator()
          .check(
              http.getHeader(HttpHeaders.AUTHORIZATION),
              PROXY_HEADERS.stream().anyMatch(http.headers()::contains));
    } catch (Refusal refusal) {
      request
          .response()
          .putHeader("WWW-Authenticate", "Basic realm=\"Ringside\", charset=\"UTF-8\"");
      throw refusal;
    }
  }

  /** For the stream that the route names. */
  Pass admit(RoutingContext request) throws Refusal {
    String name = request.pathParam("name");
    Optional<Hub> hub = streams.named(name);
    if (hub.isEmpty()) {
      List<String> known = visibleTo(request).stream().map(Hub::name).toList();
      throw new Refusal(
          404,
          "There is no stream \"%s\".%s"
              .formatted(
                  name,
                  known.isEmpty() ? "" : " This server has: " + String.join(", ", known) + "."));
    }
    try {
      return admit(request, hub.get());
    } catch (Refusal refusal) {
      request.response().putHeader("WWW-Authenticate", "Bearer");
      throw refusal;
    }
  }

  private Pass admit(RoutingContext request, Hub hub) throws Refusal {
    if (!hub.isPrivate()) {
      return new Pass(hub, Instant.MAX);
    }
    TokenKey key = access.tokenKey();
    if (key == null) {
      throw new Refusal(
          403, "The stream is private, and this edge cannot check tokens. It needs --token-key.");
    }
    return new Pass(hub, key.check(tokenOf(request), hub.name(), Instant.now()));
  }

  private static String tokenOf(RoutingContext request) throws Refusal {
    String inAddress = request.queryParams().get("token");
    String header = request.request().getHeader(HttpHeaders.AUTHORIZATION);
    if (inAddress != null) {
      return inAddress.strip();
    }
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new Refusal(401, "The stream is private, and the address has no token.");
    }
    return header.substring(BEARER.length()).strip();
  }

  /** A private stream is listed only for those who may watch it. */
  List<Hub> visibleTo(RoutingContext request) {
    return streams.all().stream().filter(hub -> admits(request, hub)).toList();
  }

  private boolean admits(RoutingContext request, Hub hub) {
    try {
      admit(request, hub);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }
}
