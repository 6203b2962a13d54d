package org.ringside.server.labelling.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.model.InputException;
import org.ringside.server.common.Threads;
import org.ringside.server.labelling.Footage;
import org.ringside.server.web.Answers;
import org.ringside.server.web.EventLoops;
import org.ringside.server.web.Pages;
import org.ringside.server.web.WebServer;

/** Serves the labelling page for one piece of footage. Its requests are worked on in order. */
public final class LabelServer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(LabelServer.class.getName());
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MOST_BODY_BYTES = 128 << 10;
  private static final int MOST_WAITING = 64;

  private final Workbench bench;
  private final Saving saving;
  private final String key;
  private final EventLoops loops;
  private final HttpServer server;
  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          task -> Threads.daemon("labelling", task));

  /** Returns once it listens. Port 0 means any free port. */
  public LabelServer(String host, int port, Footage footage, Path project, Saving.Plan plan) {
    InetAddress address = WebServer.resolve(host);
    key = address.isLoopbackAddress() ? "" : UUID.randomUUID().toString();
    bench = new Workbench(footage, project);
    saving = new Saving(footage, plan);
    loops = new EventLoops();
    HttpServerOptions options =
        new HttpServerOptions().setHttp2ClearTextEnabled(false).setIdleTimeout(600);
    server = loops.vertx().createHttpServer(options).requestHandler(router(new Gate(host, key)));
    try {
      server
          .listen(port, address.getHostAddress())
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    } catch (CompletionException e) {
      close();
      throw new InputException(
          "cannot listen on port %d of %s: %s. Choose another --port or --host."
              .formatted(port, host, String.valueOf(e.getMessage()).replaceFirst(".*: ", "")),
          e);
    }
  }

  private Router router(Gate gate) {
    Pages pages = new Pages();
    Router router = Router.router(loops.vertx());
    router.route().handler(gate);
    router.route().handler(BodyHandler.create(false).setBodyLimit(MOST_BODY_BYTES));
    router.get("/").handler(request -> pages.send(request, "cues.html"));
    router
        .get("/assets/:file")
        .handler(request -> pages.send(request, "assets/" + request.pathParam("file")));
    router.get("/api/project").handler(request -> json(request, bench::describe));
    router
        .get("/api/frames/:frame")
        .handler(request -> json(request, () -> bench.frame(frameOf(request))));
    router
        .get("/api/pictures/:frame")
        .handler(
            request ->
                work(request, "image/png", () -> Buffer.buffer(bench.picture(frameOf(request)))));
    router.get("/api/save").handler(request -> json(request, saving::status));
    post(router, "/api/edit", bench::edit);
    post(router, "/api/wire", bench::wire);
    post(router, "/api/save", body -> saving.start(body, bench.tracks().labels(bench.project())));
    post(router, "/api/cancel", body -> saving.cancel());
    router.errorHandler(400, request -> Answers.refuse(request, 400, "The request is malformed."));
    router.errorHandler(
        404, request -> Answers.refuse(request, 404, "The labelling page is at /."));
    router.errorHandler(413, request -> Answers.refuse(request, 413, "The request is too large."));
    return router;
  }

  private static int frameOf(RoutingContext request) {
    String frame = request.pathParam("frame");
    return frame.matches("\\d{1,9}") ? Integer.parseInt(frame) : -1;
  }

  private void post(Router router, String path, Function<JsonNode, JsonNode> action) {
    router.post(path).handler(request -> json(request, () -> action.apply(bodyOf(request))));
  }

  private static JsonNode bodyOf(RoutingContext request) {
    try {
      return JSON.readTree(Objects.toString(request.body().asString(), ""));
    } catch (IOException e) {
      throw new IllegalArgumentException("the request is not valid JSON", e);
    }
  }

  private void json(RoutingContext request, Supplier<JsonNode> answer) {
    work(request, Answers.JSON, () -> Buffer.buffer(answer.get().toString()));
  }

  private void work(RoutingContext request, String type, Supplier<Buffer> answer) {
    try {
      Future.fromCompletionStage(
              CompletableFuture.supplyAsync(answer, worker), loops.vertx().getOrCreateContext())
          .onSuccess(body -> Answers.answer(request, 200, type, body))
          .onFailure(
              failure -> refuse(request, Objects.requireNonNullElse(failure.getCause(), failure)));
    } catch (RejectedExecutionException e) {
      Answers.refuse(request, 503, "Too many requests are waiting. Try again.");
    }
  }

  private static void refuse(RoutingContext request, Throwable failure) {
    if (failure instanceof IllegalArgumentException) {
      Answers.refuse(request, 400, "That cannot be done: " + failure.getMessage() + ".");
      return;
    }
    boolean worded = failure instanceof InputException || failure instanceof UncheckedIOException;
    LOG.log(worded ? Level.FINE : Level.WARNING, "a request of the labelling page failed", failure);
    Answers.refuse(
        request, 500, worded ? String.valueOf(failure.getMessage()) : failure.toString());
  }

  public int port() {
    return server.actualPort();
  }

  /** What follows the origin in the page's address. */
  public String path() {
    return key.isEmpty() ? "/" : "/?key=" + key;
  }

  /** Waits for the request in hand, so that the footage can be closed afterwards. */
  @Override
  public void close() {
    loops.close();
    worker.getQueue().clear();
    CompletableFuture.runAsync(saving::close, worker).join();
    worker.shutdown();
  }
}
