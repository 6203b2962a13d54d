package org.ringside.server.ingest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.ringside.server.common.Threads;

/** The live feeds of one rig. Taps on the same URL, such as a mosaic's tiles, share one. */
public final class Feeds implements AutoCloseable {
  /** Only a name look-up takes longer to give up. */
  private static final long CLOSE_PATIENCE_US = 1_500_000;

  private static final AtomicInteger NUMBERS = new AtomicInteger();

  private static final Set<Feeds> OPEN = ConcurrentHashMap.newKeySet();

  static {
    // libsrt crashes a process that exits with sockets open, and cameras are owed a goodbye.
    Runtime.getRuntime()
        .addShutdownHook(Threads.daemon("hang-up", () -> OPEN.forEach(Feeds::close)));
  }

  private final Map<FeedAddress, LiveFeed> feeds = new HashMap<>();
  private boolean closed;

  /** Feeds these taps and no others from now on, keeping the connections that are still wanted. */
  public synchronized void connect(List<Tap> taps) {
    if (closed) {
      return;
    }
    OPEN.add(this);
    Map<FeedAddress, List<Tap>> wanted = new LinkedHashMap<>();
    taps.forEach(tap -> wanted.computeIfAbsent(tap.address, unused -> new ArrayList<>()).add(tap));
    List<LiveFeed> ending = new ArrayList<>();
    feeds.forEach(
        (address, feed) -> {
          feed.setTaps(wanted.getOrDefault(address, new ArrayList<>()));
          if (!wanted.containsKey(address)) {
            ending.add(feed);
          }
        });
    feeds.keySet().retainAll(wanted.keySet());
    awaitEnds(ending); // A new feed may want the same port.
    wanted.forEach(
        (address, own) -> {
          if (!feeds.containsKey(address)) {
            LiveFeed feed = new LiveFeed(String.valueOf(NUMBERS.incrementAndGet()), address, own);
            feeds.put(address, feed);
            feed.start();
          }
        });
  }

  private static void awaitEnds(List<LiveFeed> ending) {
    long deadlineUs = Arrival.nowUs() + CLOSE_PATIENCE_US;
    try {
      for (LiveFeed feed : ending) {
        feed.awaitEnd((deadlineUs - Arrival.nowUs()) / 1000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void close() {
    connect(List.of());
    closed = true;
    OPEN.remove(this);
  }
}
