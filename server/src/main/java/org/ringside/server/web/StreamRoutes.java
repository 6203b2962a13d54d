package org.ringside.server.web;

import io.netty.channel.Channel;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.net.InetAddress;
import org.ringside.server.hub.Desk;
import org.ringside.server.hub.Past;
import org.ringside.server.web.access.Headcount;
import org.ringside.server.web.access.Refusal;

/** The requests that make somebody a viewer of a stream. */
final class StreamRoutes {
  private static final int CLIPS_PER_ADDRESS = 1;

  private final Gate gate;
  private final Doorman doorman;
  private final Headcount clipsUnderWay = new Headcount();

  StreamRoutes(Gate gate, Doorman doorman) {
    this.gate = gate;
    this.doorman = doorman;
  }

  void socket(RoutingContext request) throws Refusal {
    Gate.Pass pass = gate.admit(request);
    if (!request.request().canUpgradeToWebSocket()) {
      request.response().putHeader(HttpHeaders.UPGRADE, "websocket");
      throw new Refusal(
          426, "This address is a WebSocket. To watch in a browser, put /watch/ in place of /ws/.");
    }
    doorman.checkStay(request.request());
    Channel channel = Channels.of(request.request().connection());
    Past past = pass.hub().past();
    Desk desk =
        past.isAll() || request.queryParams().contains("replay")
            ? past::openReplay
            : pass.hub()::join;
    request
        .request()
        .toWebSocket()
        .onSuccess(socket -> ViewerSocket.attach(socket, channel, desk, pass))
        .onFailure(
            failure -> Answers.refuse(request, 400, "The WebSocket handshake is malformed."));
  }

  void view(RoutingContext request) throws Refusal {
    ViewRoutes.serve(request, gate.admit(request), doorman);
  }

  void clip(RoutingContext request) throws Refusal {
    Gate.Pass pass = gate.admit(request);
    InetAddress client = doorman.clientOf(request.request());
    if (!clipsUnderWay.enter(client, CLIPS_PER_ADDRESS)) {
      throw new Refusal(429, "Your address is being made a clip already. Wait for that one.");
    }
    ClipDownload.attach(request, pass.hub().past()::openClip, () -> clipsUnderWay.leave(client));
  }
}
