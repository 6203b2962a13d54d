package org.ringside.server.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Progress;

/** A progress bar on standard error, shown once the work has proved long. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final boolean ON_TERMINAL = Boolean.getBoolean("ringside.terminal");
  private static final long QUIET_NANOS = 700_000_000;
  private static final int COLUMNS = 78;

  private final String task;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;

  ProgressDisplay(String task) {
    this.task = task;
  }

  @Override
  public synchronized void report(long done, long total) {
    if (bar == null) {
      if (System.nanoTime() - startNanos < QUIET_NANOS) {
        return;
      }
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(ON_TERMINAL ? 200 : 5000)
              .setConsumer(new DelegatingProgressBarConsumer(ProgressDisplay::show, COLUMNS))
              .build();
    }
    bar.maxHint(total).stepTo(done);
  }

  private static void show(String line) {
    System.err.print(ON_TERMINAL ? "\r" + line : line + "\n");
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      System.err.print(ON_TERMINAL ? "\n" : "");
    }
  }
}
