package org.ringside.server.hub;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A stream's live viewers, by the thread that serves them. */
final class Audience {
  private static final Logger LOG = Logger.getLogger(Audience.class.getName());

  /** Past this a thread has stalled. Any later store makes up for those left out. */
  private static final int MAX_WAITING_STORES = 64;

  private static final int SEATS = 720;

  private final Map<Executor, Section> sections = new ConcurrentHashMap<>();
  private final AtomicInteger arrivals = new AtomicInteger();
  private final AtomicInteger dismissals = new AtomicInteger();
  private final AtomicInteger size = new AtomicInteger();
  private volatile @Nullable GroupStore latest;

  private final class Section {
    final Map<Viewer, Integer> seats = new ConcurrentHashMap<>();
    final Set<Viewer> viewers = seats.keySet();
    @Nullable Offer partlyServed;
    final AtomicInteger waitingStores = new AtomicInteger();

    void serve(GroupStore store, int dismissalsThen) {
      waitingStores.decrementAndGet();
      if (dismissalsThen != dismissals.get()) {
        return;
      }
      Offer before = partlyServed;
      if (before != null && !before.isOfSameGroupAs(store)) {
        viewers.forEach(viewer -> serve(viewer, before));
      }
      Offer offer = new Offer(store, size.get());
      GroupStore newest = latest;
      // A thread that has fallen behind catches up by leaving out turns.
      boolean skips =
          offer.crowded
              && waitingStores.get() > 0
              && newest != null
              && offer.isOfSameGroupAs(newest);
      partlyServed = skips || offer.stride > 1 ? offer : null;
      if (!skips) {
        seats.forEach(
            (viewer, seat) -> {
              if (offer.isTurnOf(seat)) {
                serve(viewer, offer);
              }
            });
      }
    }

    private void serve(Viewer viewer, Offer offer) {
      try {
        viewer.take(offer);
      } catch (RuntimeException e) {
        LOG.log(Level.WARNING, "a viewer could not be served", e);
        viewer.hangUp();
      }
    }
  }

  void add(Viewer viewer, Executor thread) {
    size.incrementAndGet();
    sections.compute(
        thread,
        (unused, existing) -> {
          Section section = existing == null ? new Section() : existing;
          section.seats.put(viewer, Math.floorMod(arrivals.incrementAndGet(), SEATS));
          return section;
        });
    GroupStore store = latest;
    if (store != null) {
      thread.execute(() -> viewer.take(new Offer(store, size.get())));
    }
  }

  void remove(Viewer viewer, Executor thread) {
    size.decrementAndGet();
    sections.computeIfPresent(
        thread,
        (unused, section) -> {
          section.viewers.remove(viewer);
          return section.viewers.isEmpty() ? null : section;
        });
  }

  /** From the hub's thread, which it never holds up. */
  void offer(GroupStore store) {
    latest = store;
    int dismissalsNow = dismissals.get();
    sections.forEach(
        (thread, section) -> {
          if (section.waitingStores.get() < MAX_WAITING_STORES) {
            section.waitingStores.incrementAndGet();
            thread.execute(() -> section.serve(store, dismissalsNow));
          }
        });
  }

  /** Sends away all who are here now, and forgets the stream. */
  void dismiss() {
    dismissals.incrementAndGet();
    latest = null;
    sections.forEach((thread, section) -> thread.execute(() -> section.partlyServed = null));
    tell(Viewer::hangUp);
  }

  /** Runs on each viewer's own thread. */
  void tell(Consumer<Viewer> news) {
    sections.forEach(
        (thread, section) -> {
          List<Viewer> present = List.copyOf(section.viewers);
          thread.execute(() -> present.forEach(news));
        });
  }

  @Nullable GroupStore latest() {
    return latest;
  }

  int size() {
    return size.get();
  }

  long count(Predicate<Viewer> test) {
    return sections.values().stream()
        .flatMap(section -> section.viewers.stream())
        .filter(test)
        .count();
  }
}
