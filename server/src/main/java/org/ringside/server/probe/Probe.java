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
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
import org.ringside.proto.Catalog;
import org.ringside.server.common.Progress;
import org.ringside.server.web.EventLoops;

/** Watches a stream as any number of headless viewers, all on one event loop. */
public final class Probe {
  private static final long PROGRESS_INTERVAL_MS = 200;
  private static final long JOIN_PATIENCE_SECONDS = 30;
  private static final int MAX_MESSAGE_BYTES = 256 << 20;
  private static final int LATENCY_DIGITS = 3;

  /**
   * With their acknowledgements, this keeps switching viewers just within 200 messages a second.
   */
  private static final long SWITCH_INTERVAL_MS = 11;

  /** So that those who have joined are not kept waiting by the handshakes of the rest. */
  private static final int JOINING_AT_ONCE = 8;

  /** It warns of every refused handshake, which the probe explains itself. */
  private static final Logger CONNECTION_LOG =
      Logger.getLogger("io.vertx.core.http.impl.HttpClientConnection");

  static {
    CONNECTION_LOG.setLevel(Level.SEVERE);
  }

  private final StreamAddress address;
  private final ProbeOptions options;
  private final Map<String, Catalog> catalogs = new HashMap<>();
  private final List<ProbeViewer> viewers = new ArrayList<>();
  private final Histogram latenciesUs = new Histogram(LATENCY_DIGITS);
  private final CompletableFuture<Void> failure = new CompletableFuture<>();

  /** Held here because Vert.x closes a client that nobody holds. */
  @SuppressWarnings("FieldCanBeLocal")
  private @Nullable WebSocketClient client;

  public Probe(String url, ProbeOptions options, int viewerCount) {
    this.options = options;
    address = StreamAddress.parse(url);
    add(Conduct.STEADY, viewerCount);
  }

  /** Call before watching. */
  public void add(Conduct conduct, int count) {
    for (int added = 0; added < count; added++) {
      viewers.add(
          new ProbeViewer(
              options,
              conduct,
              message -> catalogs.computeIfAbsent(message, ProbeViewer::catalogIn),
              conduct == Conduct.STEADY
                  ? latencyUs -> latenciesUs.recordValue(Math.max(0, latencyUs))
                  : unused -> {},
              failure::completeExceptionally));
    }
  }

  private List<ProbeViewer> those(Conduct conduct) {
    return viewers.stream().filter(viewer -> viewer.conduct == conduct).toList();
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
              () -> report(those(Conduct.STEADY), seconds),
              task -> context.runOnContext(unused -> task.run()));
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
            .setTrustAll(options.insecure())
            .setVerifyHost(!options.insecure())
            .setMaxConnections(viewers.size())
            .setMaxFrameSize(MAX_MESSAGE_BYTES)
            .setMaxMessageSize(MAX_MESSAGE_BYTES));
  }

  private void connect(Vertx vertx) {
    client = client(vertx);
    Iterator<ProbeViewer> waiting = viewers.iterator();
    for (int joining = 0; joining < JOINING_AT_ONCE; joining++) {
      connectNext(client, waiting);
    }
    List<ProbeViewer> switching = those(Conduct.SWITCHING);
    if (!switching.isEmpty()) {
      keepSwitching(vertx, switching);
    }
  }

  private void connectNext(WebSocketClient through, Iterator<ProbeViewer> waiting) {
    if (waiting.hasNext()) {
      through
          .connect(address.options())
          .onSuccess(waiting.next()::attach)
          .onSuccess(unused -> connectNext(through, waiting))
          .onFailure(failure::completeExceptionally);
    }
  }

  private static void keepSwitching(Vertx vertx, List<ProbeViewer> switching) {
    switching.forEach(ProbeViewer::switchViews);
    vertx.setTimer(SWITCH_INTERVAL_MS, unused -> keepSwitching(vertx, switching));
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

  private ProbeReport report(List<ProbeViewer> viewers, double seconds) {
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
      if (Set.of(401, 403, 429, 503).contains(rejected.getStatus())) {
        return failed("the server refuses (HTTP " + rejected.getStatus() + "). " + said, cause);
      }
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
