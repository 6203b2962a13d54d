package org.ringside.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.WireWriter;
import org.ringside.server.hub.Desk;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/** Joins a posted path file to a clip's session, whose messages become the response. */
final class ClipDownload implements ViewerLink {
  private static final int MAX_PATH_BYTES = 256 * 1024;

  /** For waiting, making and fetching together. */
  private static final long DEADLINE_MS = 15 * 60_000;

  private final RoutingContext request;
  private final HttpServerResponse response;
  private final Context context;
  private final Buffer pathFile = Buffer.buffer();
  private @Nullable Session session;

  private @Nullable Runnable onEnd;

  private ClipDownload(RoutingContext request, Runnable onEnd) {
    this.onEnd = onEnd;
    this.request = request;
    response = request.response();
    context = request.vertx().getOrCreateContext();
  }

  /** {@code onEnd} runs once, however it ends. */
  static void attach(RoutingContext request, Desk desk, Runnable onEnd) {
    ClipDownload link = new ClipDownload(request, onEnd);
    HttpServerRequest http = request.request();
    long deadline = request.vertx().setTimer(DEADLINE_MS, unused -> http.connection().close());
    request.addEndHandler(
        unused -> {
          request.vertx().cancelTimer(deadline);
          Optional.ofNullable(link.session).ifPresent(Session::close);
          link.release();
        });
    // The connection loses its idle timeout, so it must not be used again.
    link.response
        .putHeader(HttpHeaders.CONNECTION, "close")
        .bodyEndHandler(unused -> http.connection().close());
    if ("100-continue".equalsIgnoreCase(http.getHeader(HttpHeaders.EXPECT))) {
      link.response.writeContinue();
    }
    http.handler(link::append).endHandler(unused -> link.open(desk)).resume();
  }

  private void append(Buffer part) {
    if (pathFile.length() + part.length() > MAX_PATH_BYTES) {
      fail(413, "A path file may have at most " + MAX_PATH_BYTES / 1024 + " KiB.");
    } else {
      pathFile.appendBuffer(part);
    }
  }

  private void open(Desk desk) {
    if (isOpen()) {
      Channels.neverIdle(Channels.of(request.request().connection()));
      session = desk.open(this);
      session.receive(pathFile.toString(UTF_8));
    }
  }

  private boolean isOpen() {
    return !response.ended() && !response.closed();
  }

  @Override
  public void execute(Runnable task) {
    context.runOnContext(unused -> task.run());
  }

  @Override
  public void sendText(String text) {
    JsonObject message = new JsonObject(text);
    if (!isOpen()) {
      return;
    }
    switch (message.getString("type")) {
      case "clip" ->
          response
              .putHeader(HttpHeaders.CONTENT_TYPE, "video/mp4")
              .putHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"clip.mp4\"")
              .putHeader(HttpHeaders.CONTENT_LENGTH, String.valueOf(message.getLong("bytes")));
      case "end" -> {
        release();
        response.end();
      }
      default -> fail(message.getInteger("status", 400), message.getString("message"));
    }
  }

  @Override
  public void sendRecords(List<byte[]> parts, Runnable written) {
    if (isOpen()) {
      response.write(Buffer.buffer(WireWriter.join(parts))).onSuccess(unused -> written.run());
    }
  }

  @Override
  public void closeForFault() {
    fail(503, "The server that makes the clip went away. Try again.");
  }

  /** Before the last byte, upon which the viewer may ask again. */
  private void release() {
    Optional.ofNullable(onEnd).ifPresent(Runnable::run);
    onEnd = null;
  }

  private void fail(int status, String reason) {
    release();
    if (!response.headWritten()) {
      response.headers().remove(HttpHeaders.CONTENT_LENGTH).remove(HttpHeaders.CONTENT_DISPOSITION);
      Answers.refuse(request, status, reason);
    } else if (isOpen()) {
      request.request().connection().close();
    }
  }
}
