package org.ringside.server.web;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.ringside.server.hub.Desk;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/** Joins a WebSocket to a hub, and holds it to the limits on what a viewer may send. */
final class ViewerSocket implements ViewerLink {
  static final int MAX_MESSAGE_BYTES = 16 * 1024;

  /** The answers to pings keep a viewer that has nothing to say from counting as dead. */
  static final int PING_SECONDS = 15;

  private static final int SILENT_PINGS_ALLOWED = 4;
  private static final int CLOSING_SECONDS = 5;
  private static final int MAX_MESSAGES_PER_SECOND = 200;

  private final ServerWebSocket socket;
  private final Channel channel;
  private double allowance = MAX_MESSAGES_PER_SECOND;
  private boolean closing;
  private int pingsSinceHeard;
  private double pingedAt;
  private long allowanceNanos = System.nanoTime();

  private ViewerSocket(ServerWebSocket socket, Channel channel) {
    this.socket = socket;
    this.channel = channel;
  }

  /** Call on the socket's own context. */
  static void attach(ServerWebSocket socket, Channel channel, Desk desk, Gate.Pass pass) {
    if (socket.isClosed()) {
      return;
    }
    ViewerSocket link = new ViewerSocket(socket, channel);
    Channels.neverIdle(link.channel);
    // Before the catalog, so that the first round trip is measured on an empty link.
    link.ping();
    Session viewer = desk.open(link);
    socket.pongHandler(
        answer -> {
          if (answer.equals(link.pingPayload())) {
            viewer.onRoundTrip(link.nowSeconds() - link.pingedAt);
          }
        });
    var pings =
        link.channel
            .eventLoop()
            .scheduleAtFixedRate(link::ping, PING_SECONDS, PING_SECONDS, TimeUnit.SECONDS);
    socket.closeHandler(
        unused -> {
          link.closing = true;
          pings.cancel(false);
          viewer.close();
        });

    pass.onExpiry(link.channel, () -> link.refuse(401, "The token has expired."));
    socket.frameHandler(
        unused -> {
          link.pingsSinceHeard = 0;
          if (!link.spendAllowance()) {
            viewer.refuse(
                "a viewer may send at most " + MAX_MESSAGES_PER_SECOND + " messages a second");
          }
        });
    socket.textMessageHandler(viewer::receive);
    socket.binaryMessageHandler(
        unused -> viewer.refuse("a viewer sends JSON text messages, not binary ones"));
    socket.exceptionHandler(
        failure -> {
          if (!(failure instanceof IOException)) {
            viewer.refuse(explain(failure));
          }
        });
  }

  private void ping() {
    if (pingsSinceHeard++ >= SILENT_PINGS_ALLOWED) {
      hangUp();
    } else {
      pingedAt = nowSeconds();
      socket.writePing(pingPayload());
    }
  }

  private Buffer pingPayload() {
    return Buffer.buffer().appendDouble(pingedAt);
  }

  private static String explain(Throwable failure) {
    boolean tooLong =
        failure instanceof CorruptedWebSocketFrameException corrupt
            ? corrupt.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG)
            : failure instanceof IllegalStateException;
    return tooLong
        ? "a message may have at most " + MAX_MESSAGE_BYTES + " bytes"
        : "the message is not a well-formed WebSocket message";
  }

  private boolean spendAllowance() {
    long now = System.nanoTime();
    double earned = (now - allowanceNanos) / 1e9 * MAX_MESSAGES_PER_SECOND;
    allowance = Math.min(MAX_MESSAGES_PER_SECOND, allowance + earned) - 1;
    allowanceNanos = now;
    return allowance >= 0;
  }

  @Override
  public void execute(Runnable task) {
    channel.eventLoop().execute(task);
  }

  @Override
  public Executor thread() {
    return channel.eventLoop();
  }

  @Override
  public void sendText(String message) {
    if (!closing) {
      SocketWriter.writeText(channel, message);
    }
  }

  @Override
  public void sendRecords(List<byte[]> records, Runnable written) {
    if (!closing) {
      SocketWriter.writeBinary(channel, records, written);
    }
  }

  @Override
  public void closeForFault() {
    close(WebSocketCloseStatus.POLICY_VIOLATION);
  }

  @Override
  public void hangUp() {
    close(WebSocketCloseStatus.ENDPOINT_UNAVAILABLE);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void close(WebSocketCloseStatus status) {
    if (!closing) {
      closing = true;
      socket.close((short) status.code());
      // A viewer that reads nothing never gets the closing frame, and would stay for ever.
      channel
          .eventLoop()
          .schedule(
              () -> channel.unsafe().close(channel.voidPromise()),
              CLOSING_SECONDS,
              TimeUnit.SECONDS);
    }
  }
}
