package org.ringside.server.probe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.UpgradeRejectedException;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.Progress;
import org.ringside.server.web.EventLoops;

/** Watches a stream as any number of headless viewers, all on one event loop. */
public final class Probe {
  private static final long PROGRESS_INTERVAL_MS = 200;
  private static final long JOIN_PATIENCE_SECONDS = 30;
  private static final int MAX_MESSAGE_BYTES = 256 << 20;
  private static final int LATENCY_DIGITS = 3;

  /** It warns of every refused handshake, which the probe explains itself. */
  private static final Logger CONNECTION_LOG =
      Logger.getLogger("io.vertx.core.http.impl.HttpClientConnection");

  static {
    CONNECTION_LOG.setLevel(Level.SEVERE);
  }

  private final StreamAddress address;
  private final boolean insecure;
  private final List<ProbeViewer> viewers = new ArrayList<>();
  private final Histogram latenciesUs = new Histogram(LATENCY_DIGITS);
  private final CompletableFuture<Void> failure = new CompletableFuture<>();

  /** Held here because Vert.x closes a client that nobody holds. */
  @SuppressWarnings("FieldCanBeLocal")
  private @Nullable WebSocketClient client;

  public Probe(String url, ProbeOptions options, int viewerCount) {
    insecure = options.insecure();
    address = StreamAddress.parse(url);
    for (int count = 0; count < viewerCount; count++) {
      viewers.add(
          new ProbeViewer(
              options,
              latencyUs -> latenciesUs.recordValue(Math.max(0, latencyUs)),
              failure::completeExceptionally));
    }
  }

  /** Watches for {@code seconds} from when the last viewer has joined. */
  public ProbeReport watch(double seconds, Progress progress) throws InterruptedException {
    try (EventLoops loops = new EventLoops()) {
      Context context = loops.vertx().getOrCreateContext();
      context.runOnContext(unused -> connect(loops.vertx()));
      CompletableFuture<?>[] joins =
          viewers.stream().map(viewer -> viewer.selected).toArray(CompletableFuture<?>[]::new);
      CompletableFuture.anyOf(CompletableFuture.allOf(joins), failure)
          .get(JOIN_PATIENCE_SECONDS, SECONDS);
      waitOut(Math.round(seconds * 1000), progress);
      CompletableFuture<ProbeReport> report =
          CompletableFuture.supplyAsync(
              () -> report(seconds), task -> context.runOnContext(unused -> task.run()));
      return report.get();
    } catch (ExecutionException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    } catch (TimeoutException e) {
      throw failed(
          "no catalog came in "
              + JOIN_PATIENCE_SECONDS
              + " s. Check that the stream's cameras are up.",
          e);
    }
  }

  private WebSocketClient client(Vertx vertx) {
    return vertx.createWebSocketClient(
        new WebSocketClientOptions()
            .setTrustAll(insecure)
            .setVerifyHost(!insecure)
            .setMaxConnections(viewers.size())
            .setMaxFrameSize(MAX_MESSAGE_BYTES)
            .setMaxMessageSize(MAX_MESSAGE_BYTES));
  }

  private void connect(Vertx vertx) {
    client = client(vertx);
    for (ProbeViewer viewer : viewers) {
      client
          .connect(address.options())
          .onSuccess(viewer::attach)
          .onFailure(failure::completeExceptionally);
    }
  }

  private void waitOut(long totalMs, Progress progress)
      throws InterruptedException, ExecutionException {
    long startNanos = System.nanoTime();
    for (long doneMs = 0; doneMs < totalMs; doneMs = (System.nanoTime() - startNanos) / 1_000_000) {
      progress.report(doneMs / 1000, (totalMs + 999) / 1000);
      MILLISECONDS.sleep(Math.min(PROGRESS_INTERVAL_MS, totalMs - doneMs));
      if (failure.isDone()) {
        failure.get();
      }
    }
    progress.report((totalMs + 999) / 1000, (totalMs + 999) / 1000);
  }

  private ProbeReport report(double seconds) {
    return new ProbeReport(
        viewers.get(0).selected.join(),
        viewers.size(),
        seconds,
        viewers.stream().mapToLong(ProbeViewer::bytes).sum(),
        viewers.stream().mapToLong(ProbeViewer::frames).sum(),
        viewers.stream().mapToLong(ProbeViewer::gaps).sum(),
        viewers.stream()
            .collect(
                Collectors.groupingBy(ProbeViewer::rendition, TreeMap::new, Collectors.counting())),
        latenciesUs.getTotalCount() == 0
            ? null
            : new ProbeReport.Latency(percentileMs(50), percentileMs(99)));
  }

  private double percentileMs(double percent) {
    return Math.round(latenciesUs.getValueAtPercentile(percent) / 100.0) / 10.0;
  }

  private RuntimeException explain(Throwable cause) {
    if (cause instanceof InputException input) {
      return input;
    }
    if (cause instanceof UpgradeRejectedException rejected) {
      Buffer body = rejected.getBody();
      String said = body == null ? "" : body.toString().replaceAll("\\p{Cntrl}", " ").strip();
      return new InputException(
          "%s is not a stream (HTTP %s). %s"
              .formatted(
                  address,
                  rejected.getStatus(),
                  said.startsWith("There is no stream")
                      ? said
                      : "A stream's address ends in /ws/NAME."),
          cause);
    }
    if (Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
        .anyMatch(GeneralSecurityException.class::isInstance)) {
      return failed(
          "its certificate is not trusted. For a self-signed one, add --insecure.", cause);
    }
    boolean joined = viewers.stream().anyMatch(viewer -> viewer.selected.isDone());
    return failed(
        cause.getMessage()
            + (joined ? "." : ". Check the address, and that the server is running."),
        cause);
  }

  private UncheckedIOException failed(String reason, Throwable cause) {
    return new UncheckedIOException(
        "cannot watch " + address + ": " + reason, new IOException(cause));
  }
}
