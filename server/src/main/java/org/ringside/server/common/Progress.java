package org.ringside.server.common;

/** Where long work reports how far it is. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (done, total) -> {};

  /** May be called from any thread. {@code total} is −1 when unknown. */
  void report(long done, long total);
}
