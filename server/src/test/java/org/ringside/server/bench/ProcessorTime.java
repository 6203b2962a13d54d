package org.ringside.server.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/** Processor time, which other work on the machine moves little. The compilers' is left out. */
final class ProcessorTime {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private ProcessorTime() {}

  /** Of all Java threads that are alive. */
  static double seconds() {
    return Arrays.stream(THREADS.getAllThreadIds())
            .map(THREADS::getThreadCpuTime)
            .filter(nanos -> nanos > 0)
            .sum()
        / 1e9;
  }

  static double secondsOf(Runnable work) {
    double before = seconds();
    work.run();
    return seconds() - before;
  }
}
