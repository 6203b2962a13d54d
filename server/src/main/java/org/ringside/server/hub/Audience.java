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

  /** A stream that gives nothing for this long has stalled, and nobody waits for a turn. */
  private static final double STALLED_SECONDS = 0.2;

  private final Map<Executor, Section> sections = new ConcurrentHashMap<>();
  private final AtomicInteger arrivals = new AtomicInteger();
  private final AtomicInteger size = new AtomicInteger();
  private volatile @Nullable GroupStore latest;

  private final class Section {
    final Map<Viewer, Integer> seats = new ConcurrentHashMap<>();
    final Set<Viewer> viewers = seats.keySet();
    final AtomicInteger waitingStores = new AtomicInteger();

    /** That of its first viewer. Any link of the thread would do. */
    private final ViewerLink timer;

    private @Nullable Offer partlyServed;

    Section(ViewerLink timer) {
      this.timer = timer;
    }

    void serve(GroupStore store) {
      waitingStores.decrementAndGet();
      if (partlyServed != null && !partlyServed.store.isOfSameGroupAs(store)) {
        serveAll(partlyServed);
      }
      Offer offer = new Offer(store, size.get());
      GroupStore newest = latest;
      // A thread that has fallen behind catches up by leaving out turns.
      boolean skips =
          offer.crowded
              && waitingStores.get() > 0
              && newest != null
              && store.isOfSameGroupAs(newest);
      partlyServed = skips || offer.stride > 1 ? offer : null;
      if (skips) {
        return;
      }
      seats.forEach(
          (viewer, seat) -> {
            if (offer.isTurnOf(seat)) {
              serve(viewer, offer);
            }
          });
      if (offer.stride > 1) {
        timer.later(STALLED_SECONDS, () -> finishIfStillLatest(offer));
      }
    }

    private void finishIfStillLatest(Offer offer) {
      if (offer.equals(partlyServed)) {
        serveAll(offer);
      }
    }

    void serveAll(Offer offer) {
      partlyServed = null;
      viewers.forEach(viewer -> serve(viewer, offer));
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

  void add(Viewer viewer, ViewerLink link) {
    size.incrementAndGet();
    sections.compute(
        link.thread(),
        (unused, existing) -> {
          Section section = existing == null ? new Section(link) : existing;
          section.seats.put(viewer, arrivals.incrementAndGet());
          return section;
        });
    GroupStore store = latest;
    if (store != null) {
      link.execute(() -> viewer.take(new Offer(store, size.get())));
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
    sections.forEach(
        (thread, section) -> {
          if (section.waitingStores.get() < MAX_WAITING_STORES) {
            section.waitingStores.incrementAndGet();
            thread.execute(() -> section.serve(store));
          }
        });
  }

  /** Gives each viewer the stream's last instants, whoever's turn it is, and then says so. */
  void end() {
    GroupStore last = latest;
    if (last != null) {
      sections.forEach(
          (thread, section) -> thread.execute(() -> section.serveAll(new Offer(last, size.get()))));
    }
    tell(Viewer::end);
  }

  /** Sends away all who are here now. What is on its way to their sections reaches no newcomer. */
  void dismiss() {
    latest = null;
    tell(Viewer::hangUp);
    sections.clear();
  }

  /** Runs on each viewer's own thread. */
  private void tell(Consumer<Viewer> news) {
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
