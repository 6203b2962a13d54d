package org.ringside.server.hub;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.ringside.proto.Catalog;

/** The connection to one viewer. As an executor it runs tasks in order, on the viewer's thread. */
public interface ViewerLink extends Executor {
  /** A steady clock. */
  default double nowSeconds() {
    return System.nanoTime() / 1e9;
  }

  /** The same object for all links of one thread, so that one task serves them all. */
  default Executor thread() {
    return this;
  }

  /** Runs a task on the viewer's thread after a while. */
  default void later(double seconds, Runnable task) {
    CompletableFuture.delayedExecutor(Math.round(seconds * 1e9), TimeUnit.NANOSECONDS, this)
        .execute(task);
  }

  void sendText(String message);

  default void sendCatalog(Catalog catalog, String json) {
    sendText("{\"type\":\"catalog\",\"catalog\":" + json + "}");
  }

  /**
   * Sends records as one binary message, without blocking or changing them.
   *
   * @param written to run on the viewer's thread once the message has left this process
   */
  void sendRecords(List<byte[]> records, Runnable written);

  /** Closes the connection for the viewer's fault, after what was sent before. */
  void closeForFault();

  /** Tells the viewer what it did wrong, and closes the connection. */
  default void refuse(String reason) {
    sendText(Notices.error(reason));
    closeForFault();
  }

  /** As {@link #refuse(String)}, with the HTTP status that says whose fault it is. */
  default void refuse(int status, String reason) {
    sendText(Notices.error(status, reason));
    closeForFault();
  }

  /** Closes the connection so that the viewer comes again. */
  default void hangUp() {
    closeForFault();
  }
}
