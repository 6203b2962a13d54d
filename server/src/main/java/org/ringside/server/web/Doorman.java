package org.ringside.server.web;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.ringside.server.web.access.Access;
import org.ringside.server.web.access.Headcount;
import org.ringside.server.web.access.Refusal;

/** Holds a server to its limits on connections. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty's addListener returns its own future.
final class Doorman {
  /** Past the limits, so many connections at once are told why. Further ones are only closed. */
  private static final int MAX_BEING_TURNED_AWAY = 256;

  private static final int TURNING_AWAY_SECONDS = 5;
  private static final int FIRST_REQUEST_SECONDS = 15;
  private static final AttributeKey<Refusal> REFUSAL = AttributeKey.valueOf("ringside.refusal");
  private static final AttributeKey<Boolean> HAS_ASKED = AttributeKey.valueOf("ringside.asked");

  private final Access access;
  private final Headcount headcount = new Headcount();
  private final AtomicInteger open = new AtomicInteger();
  private final AtomicInteger beingTurnedAway = new AtomicInteger();
  private final Counter refused;

  Doorman(Access access, MeterRegistry registry) {
    this.access = access;
    Gauge.builder("ringside.connections", open::get)
        .description("Connections open")
        .register(registry);
    refused =
        Counter.builder("ringside.connections.refused")
            .description("Connections past the limit in total or for an address")
            .register(registry);
  }

  void greet(HttpConnection connection) {
    Channel channel = Channels.of(connection);
    InetAddress peer = Channels.peer(channel);
    try {
      if (open.incrementAndGet() > access.limits().total()) {
        refused.increment();
        throw new Refusal(
            503,
            "The server has all the " + access.limits().total() + " connections that it allows.");
      }
      if (!access.proxies().includes(peer)) {
        count(peer, channel);
      }
      channel.closeFuture().addListener(unused -> open.decrementAndGet());
      closeUnless(() -> channel.hasAttr(HAS_ASKED), channel, FIRST_REQUEST_SECONDS);
    } catch (Refusal refusal) {
      open.decrementAndGet();
      channel.attr(REFUSAL).set(refusal);
      boolean isTold = beingTurnedAway.incrementAndGet() <= MAX_BEING_TURNED_AWAY;
      channel.closeFuture().addListener(unused -> beingTurnedAway.decrementAndGet());
      closeUnless(() -> false, channel, isTold ? TURNING_AWAY_SECONDS : 0);
    }
  }

  private void count(InetAddress client, Channel channel) throws Refusal {
    Access.Limits limits = access.limits();
    boolean exempt = limits.exemptsLoopback() && client.isLoopbackAddress();
    if (!headcount.enter(client, exempt ? Integer.MAX_VALUE : limits.perAddress())) {
      refused.increment();
      throw new Refusal(
          429,
          "Your address has the "
              + limits.perAddress()
              + " connections that the server allows it.");
    }
    channel.closeFuture().addListener(unused -> headcount.leave(client));
  }

  private static void closeUnless(BooleanSupplier spared, Channel channel, int seconds) {
    var deadline =
        channel
            .eventLoop()
            .schedule(
                () -> spared.getAsBoolean() ? null : channel.close(), seconds, TimeUnit.SECONDS);
    channel.closeFuture().addListener(unused -> deadline.cancel(false));
  }

  static void noteRequest(HttpServerRequest request) {
    Channels.of(request.connection()).attr(HAS_ASKED).set(true);
  }

  /** Refuses a request on a connection that is past a limit. */
  static void checkRoom(HttpServerRequest request) throws Refusal {
    Refusal refusal = Channels.of(request.connection()).attr(REFUSAL).get();
    if (refusal != null) {
      throw refusal;
    }
  }

  /** For a request that takes its connection for good. Behind a proxy it counts for its client. */
  void checkStay(HttpServerRequest request) throws Refusal {
    Channel channel = Channels.of(request.connection());
    if (access.proxies().includes(Channels.peer(channel))) {
      count(clientOf(request), channel);
    }
  }

  InetAddress clientOf(HttpServerRequest request) {
    InetAddress peer = Channels.peer(Channels.of(request.connection()));
    return access.proxies().client(peer, request.headers().getAll("X-Forwarded-For"));
  }
}
