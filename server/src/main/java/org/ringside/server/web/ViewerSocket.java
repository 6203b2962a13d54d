package org.ringside.server.web;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.internal.buffer.BufferInternal;
import java.io.IOException;
import java.util.List;
import org.ringside.server.hub.Desk;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/** Joins a WebSocket to a hub, and holds it to the limits on what a viewer may send. */
final class ViewerSocket implements ViewerLink {
  static final int MAX_MESSAGE_BYTES = 16 * 1024;

  /** The answers to pings keep a viewer that has nothing to say from counting as dead. */
  static final int PING_SECONDS = 15;

  private static final int SILENT_PINGS_ALLOWED = 4;
  private static final int MAX_MESSAGES_PER_SECOND = 200;

  private final ServerWebSocket socket;
  private final Context context;
  private double allowance = MAX_MESSAGES_PER_SECOND;
  private int pingsSinceHeard;
  private double pingedAt;
  private long allowanceNanos = System.nanoTime();

  private ViewerSocket(ServerWebSocket socket, Context context) {
    this.socket = socket;
    this.context = context;
  }

  /** Call on the socket's own context. */
  static void attach(ServerWebSocket socket, Context context, Desk desk) {
    if (socket.isClosed()) {
      return;
    }
    ViewerSocket link = new ViewerSocket(socket, context);
    // Before the catalog, so that the first round trip is measured on an empty link.
    link.ping();
    Session viewer = desk.open(link);
    socket.pongHandler(
        answer -> {
          if (answer.equals(link.pingPayload())) {
            viewer.onRoundTrip(link.nowSeconds() - link.pingedAt);
          }
        });
    long pings = context.owner().setPeriodic(PING_SECONDS * 1000L, unused -> link.ping());
    socket.closeHandler(
        unused -> {
          context.owner().cancelTimer(pings);
          viewer.close();
        });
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
      socket.close();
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
    context.runOnContext(unused -> task.run());
  }

  @Override
  public void sendText(String message) {
    socket.writeFinalTextFrame(message);
  }

  @Override
  public void sendRecords(List<byte[]> records, Runnable written) {
    // Vert.x's public buffers copy their bytes; this one only points at the hub's.
    Buffer message = BufferInternal.buffer(Unpooled.wrappedBuffer(records.toArray(byte[][]::new)));
    socket.writeFinalBinaryFrame(message).onSuccess(unused -> written.run());
  }

  @Override
  public void closeForFault() {
    socket.close((short) WebSocketCloseStatus.POLICY_VIOLATION.code());
  }
}
