package org.ringside.server.hub;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.ringside.proto.Bytes;

/** Where those who want a view's thumbnail meet the thread that has its picture. */
public final class Thumbnails {
  /** However many ask, a view's thumbnail is made at most this often. */
  private static final long FRESH_NANOS = 1_000_000_000;

  private static final int PATIENCE_SECONDS = 3;

  private record Made(Bytes jpeg, long nanos) {}

  private final Map<String, Made> made = new HashMap<>();
  private final Map<String, CompletableFuture<Bytes>> wanted = new LinkedHashMap<>();

  /** Completes at once with a fresh one or when the view next has a picture, or fails in 3 s. */
  public synchronized CompletableFuture<Bytes> request(String view) {
    Made last = made.get(view);
    return last != null && System.nanoTime() - last.nanos() < FRESH_NANOS
        ? CompletableFuture.completedFuture(last.jpeg())
        : pending()
            .computeIfAbsent(
                view,
                unused ->
                    new CompletableFuture<Bytes>().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS));
  }

  private Map<String, CompletableFuture<Bytes>> pending() {
    wanted.values().removeIf(CompletableFuture::isDone);
    return wanted;
  }

  /** The views whose thumbnails somebody is waiting for. */
  public synchronized List<String> wantedViews() {
    return List.copyOf(pending().keySet());
  }

  /** The last that was made, however old. */
  public synchronized Optional<Bytes> latest(String view) {
    return Optional.ofNullable(made.get(view)).map(Made::jpeg);
  }

  /**
   * Makes the longest-awaited thumbnail among {@code views}: only one, to keep an instant short.
   */
  public void supplyOne(List<String> views, Function<String, byte[]> maker) {
    firstWanted(views).ifPresent(view -> deliver(view, new Bytes(maker.apply(view))));
  }

  private synchronized Optional<String> firstWanted(List<String> views) {
    return pending().keySet().stream().filter(views::contains).findFirst();
  }

  private synchronized void deliver(String view, Bytes jpeg) {
    made.put(view, new Made(jpeg, System.nanoTime()));
    Optional.ofNullable(wanted.remove(view)).ifPresent(waiting -> waiting.complete(jpeg));
  }
}
