package org.ringside.server.hub;

import java.util.List;
import java.util.concurrent.Executor;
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

  /** Closes the connection so that the viewer comes again. */
  default void hangUp() {
    closeForFault();
  }
}
