package org.ringside.server.evaluate;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.common.Threads;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;

/**
 * Shows one source to several readers, so that its views are made only once. None may change them.
 */
final class SharedViews {
  private static final long POLL_MS = 50;

  /** Reads a source to its end. */
  interface Reader {
    void read(ViewSource source) throws InterruptedException;
  }

  private SharedViews() {}

  /** Runs each reader on a thread of its own, and returns how many instants they were given. */
  static long show(
      ViewSource source,
      long frameLimit,
      List<? extends Reader> readers,
      LongConsumer instantsSoFar)
      throws InterruptedException {
    List<Branch> branches =
        readers.stream().map(reader -> new Branch(source, frameLimit, reader)).toList();
    try {
      branches.forEach(branch -> branch.thread.start());
      long frames = 0;
      for (ViewInstant next; frames < frameLimit && (next = source.next()) != null; ) {
        ViewInstant shared = closedByLastOf(branches.size(), next);
        for (Branch branch : branches) {
          branch.give(Optional.of(shared));
        }
        instantsSoFar.accept(++frames);
      }
      for (Branch branch : branches) {
        branch.give(Optional.empty());
        branch.awaitEnd();
      }
      return frames;
    } finally {
      branches.forEach(branch -> branch.thread.interrupt());
      branches.forEach(branch -> Threads.awaitEnd(branch.thread));
    }
  }

  /** Sound is left out, since nothing here is measured of it. */
  private static ViewInstant closedByLastOf(int holders, ViewInstant instant) {
    AtomicInteger left = new AtomicInteger(holders);
    return new ViewInstant(
        instant.frame(),
        instant.captureTimeUs(),
        instant.arrivalTimeUs(),
        instant.colours(),
        instant.depths(),
        () -> {
          if (left.decrementAndGet() == 0) {
            instant.close();
          }
        });
  }

  private static final class Branch implements ViewSource {
    private final BlockingQueue<Optional<ViewInstant>> waiting = new ArrayBlockingQueue<>(1);
    private final ViewSource source;
    private final long frameLimit;
    private final FutureTask<Boolean> reading;
    private final Thread thread;

    Branch(ViewSource source, long frameLimit, Reader reader) {
      this.source = source;
      this.frameLimit = frameLimit;
      reading =
          new FutureTask<>(
              () -> {
                reader.read(this);
                return true;
              });
      thread = Threads.daemon("trial", reading);
    }

    void give(Optional<ViewInstant> instant) throws InterruptedException {
      while (!waiting.offer(instant, POLL_MS, TimeUnit.MILLISECONDS)) {
        if (reading.isDone()) {
          awaitEnd();
          return;
        }
      }
    }

    /** Throws what the reader threw. */
    void awaitEnd() throws InterruptedException {
      try {
        reading.get();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
      }
    }

    @Override
    public String name() {
      return source.name();
    }

    @Override
    public ViewRig rig() {
      return source.rig();
    }

    @Override
    public double fps() {
      return source.fps();
    }

    @Override
    public long frameCount() {
      return frameLimit == 1 ? 1 : Math.min(source.frameCount(), frameLimit);
    }

    @Override
    public @Nullable ViewInstant next() throws InterruptedException {
      return waiting.take().orElse(null);
    }

    @Override
    public void close() {}
  }
}
