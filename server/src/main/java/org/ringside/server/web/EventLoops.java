package org.ringside.server.web;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/** A Vert.x that writes no files, never holds up the end of the process, and closes promptly. */
public final class EventLoops implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(EventLoops.class.getName());
  private static final int CLOSE_SECONDS = 2;

  private final Vertx vertx =
      Vertx.vertx(
          new VertxOptions()
              .setPreferNativeTransport(true)
              .setWorkerPoolSize(2)
              .setUseDaemonThread(true)
              .setFileSystemOptions(
                  new FileSystemOptions()
                      .setClassPathResolvingEnabled(false)
                      .setFileCachingEnabled(false)));

  public EventLoops() {
    LOG.fine(() -> "native transport: " + vertx.isNativeTransportEnabled());
  }

  public Vertx vertx() {
    return vertx;
  }

  /** Ends every connection, waiting only briefly for peers that do not answer. */
  @Override
  public void close() {
    vertx
        .close()
        .otherwiseEmpty()
        .toCompletionStage()
        .toCompletableFuture()
        .completeOnTimeout(null, CLOSE_SECONDS, TimeUnit.SECONDS)
        .join();
  }
}
