package org.ringside.server.capacity;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Threads;
import org.ringside.server.hub.GroupStore;
import org.ringside.server.hub.Hub;
import org.ringside.server.metrics.ProcessMetrics;
import org.ringside.server.show.LiveCoding;
import org.ringside.server.show.LiveRig;

/** Plays a rig's files as {@code serve} does, but flat out and to nobody, and times them. */
final class Trial implements AutoCloseable {
  private static final long POLL_MS = 50;

  /** By then the first instant's long work on depth has passed through the queues. */
  private static final int LEAST_WARM_INSTANTS = 5;

  /** The code counts as warm once the JIT works for less than this share of a step. */
  private static final double QUIET_JIT_SHARE = 0.2;

  private static final double WARM_UP_STEP_SECONDS = 0.5;
  private static final int MOST_WARM_UP_STEPS = 14;
  private static final double LEAST_SECONDS = 2;
  private static final double MOST_SECONDS = 12;

  private final List<LiveRig> streams = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private final List<Stopwatch> watches = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private double peakBytes;

  private Trial() {}

  /** Runs so many copies of the rig at once. */
  static Speed of(Rig rig, int copies, LiveCoding coding) throws InterruptedException {
    // What an earlier trial left must not count as this one's memory.
    System.gc();
    try (Trial trial = new Trial()) {
      for (int copy = 0; copy < copies; copy++) {
        trial.start(rig, coding);
      }
      trial.warmUp();
      return trial.measure(copies * rig.cameras().size());
    }
  }

  private void start(Rig rig, LiveCoding coding) {
    MeterRegistry metrics = new SimpleMeterRegistry();
    LiveRig stream = LiveRig.unpaced(rig, coding, metrics);
    streams.add(stream);
    Stopwatch watch = new Stopwatch();
    watches.add(watch);
    Hub hub = new Hub(stream.name(), metrics);
    hub.follow(store -> note(store, watch));
    Thread thread =
        Threads.daemon(
            "encode",
            () -> {
              try {
                stream.play(hub);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
              }
            });
    threads.add(thread);
    thread.start();
  }

  private static void note(GroupStore store, Stopwatch watch) {
    if (store.group().isEmpty()) {
      watch.describe(store.catalog().fps(), store.catalog().groupLength());
    } else {
      watch.tick(System.nanoTime(), store.latest().stamp().isAnchor());
    }
  }

  private void warmUp() throws InterruptedException {
    await(() -> watches.stream().allMatch(watch -> watch.instants() >= LEAST_WARM_INSTANTS));
    for (int step = 0; step < MOST_WARM_UP_STEPS; step++) {
      double before = compilingSeconds();
      await(after(WARM_UP_STEP_SECONDS));
      if (compilingSeconds() - before < QUIET_JIT_SHARE * WARM_UP_STEP_SECONDS) {
        return;
      }
    }
  }

  private static double compilingSeconds() {
    return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() / 1e3;
  }

  private Speed measure(int cameras) throws InterruptedException {
    watches.forEach(Stopwatch::restart);
    double unused = othersShare();
    BooleanSupplier overdue = after(MOST_SECONDS);
    await(after(LEAST_SECONDS));
    await(
        () ->
            watches.stream()
                .allMatch(
                    watch ->
                        watch.hasWholeGroup() || (overdue.getAsBoolean() && watch.instants() > 0)));
    return new Speed(
        cameras,
        mean(Stopwatch::fps),
        mean(Stopwatch::instantsPerSecond),
        mean(Stopwatch::anchorPictures),
        peakBytes,
        othersShare());
  }

  /** Since the last call. */
  private static double othersShare() {
    double all = Machine.SYSTEM.getCpuLoad();
    double own = Machine.SYSTEM.getProcessCpuLoad();
    return own >= 0 && all > own ? all - own : 0;
  }

  private double mean(ToDoubleFunction<Stopwatch> figure) {
    return watches.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static BooleanSupplier after(double seconds) {
    long dueNanos = System.nanoTime() + (long) (seconds * 1e9);
    return () -> System.nanoTime() - dueNanos >= 0;
  }

  private void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      if (failure.get() instanceof RuntimeException e) {
        throw e;
      }
      if (failure.get() instanceof Error e) {
        throw new IllegalStateException("the rig stopped: " + e, e);
      }
      Thread.sleep(POLL_MS);
      peakBytes = Math.max(peakBytes, ProcessMetrics.residentBytes());
    }
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    threads.forEach(Threads::awaitEnd);
    streams.forEach(LiveRig::close);
  }
}
