package org.ringside.server.hub;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ringside.proto.Track;

/** The sum of all wishes, kept as they change, so that asking costs the same for any audience. */
public final class Demand {
  /** In the order of first asking. */
  private final Map<Track, Integer> tracks = new LinkedHashMap<>();

  private final Map<Track, Integer> standIns = new HashMap<>();
  private final Map<String, Integer> viewersByView = new HashMap<>();
  private int listeners;
  private volatile Runnable onGrowth = () -> {};

  /** {@code listener} runs on any thread, when something is wanted that nobody wanted before. */
  public void onGrowth(Runnable listener) {
    onGrowth = listener;
  }

  public void replace(Wish before, Wish after) {
    boolean grew;
    synchronized (this) {
      int wanted = distinctWants();
      add(after, 1);
      grew = distinctWants() > wanted;
      add(before, -1);
    }
    if (grew) {
      onGrowth.run();
    }
  }

  private int distinctWants() {
    return tracks.size() + standIns.size() + Math.min(1, listeners);
  }

  private void add(Wish wish, int sign) {
    wish.tracks().forEach(track -> count(tracks, track, sign));
    wish.standIns().forEach(track -> count(standIns, track, sign));
    wish.viewersByView().forEach((view, viewers) -> count(viewersByView, view, sign * viewers));
    listeners += wish.sound() ? sign : 0;
  }

  private static <T> void count(Map<T, Integer> counts, T key, int change) {
    if (counts.merge(key, change, Integer::sum) == 0) {
      counts.remove(key);
    }
  }

  public synchronized Wish total() {
    return new Wish(
        List.copyOf(tracks.keySet()),
        List.copyOf(standIns.keySet()),
        listeners > 0,
        Map.copyOf(viewersByView));
  }
}
