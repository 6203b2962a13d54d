package org.ringside.server.web;

import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.ServerSSLOptions;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;

/** Serves the pages, the streams and the metrics on one port. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(WebServer.class.getName());
  private static final int HIGHEST_PORT = 65535;

  /** Left alone, the kernel queues megabytes, which hide a slow viewer for many seconds. */
  private static final int SEND_BUFFER_BYTES = 256 * 1024;

  /** Far above the limit on messages, so that a viewer past that limit can still be told why. */
  private static final int MAX_FRAME_BYTES = 1024 * 1024;

  /** After a restart, the whole audience comes back at once. */
  private static final int ACCEPT_BACKLOG = 4096;

  private static final int GOODBYE_SECONDS = 2;

  private final EventLoops loops;
  private final List<HttpServer> servers = new CopyOnWriteArrayList<>();

  private int boundPort;

  private WebServer(EventLoops loops) {
    this.loops = loops;
  }

  /** Returns once it listens, with TLS if it has an identity. Port 0 means any free port. */
  public static WebServer start(String host, int port, @Nullable Identity identity, Site site) {
    if (port < 0 || port > HIGHEST_PORT) {
      throw new InputException(
          "there is no port " + port + ". Give --port a number from 0 to " + HIGHEST_PORT + ".");
    }
    String address = resolve(host).getHostAddress();
    HttpServerOptions options = options();
    if (identity != null) {
      options.setSsl(true).setKeyCertOptions(identity.options());
    }
    WebServer web = new WebServer(new EventLoops());
    Routes routes = new Routes(site);
    // Vert.x shares one free port among all the servers that ask for the same negative one.
    Supplier<Deployable> listener =
        () -> context -> web.create(options, routes).listen(port == 0 ? -1 : port, address);
    try {
      web.loops
          .vertx()
          .deployVerticle(
              listener,
              new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors()))
          .toCompletionStage()
          .toCompletableFuture()
          .join();
      web.boundPort = web.servers.get(0).actualPort();
      return web;
    } catch (CompletionException e) {
      web.close();
      throw new InputException(explain(host, port, String.valueOf(e.getMessage())), e);
    }
  }

  /** One for each core, each on its own event loop. */
  private HttpServer create(HttpServerOptions options, Routes routes) {
    HttpServer server =
        loops
            .vertx()
            .createHttpServer(options)
            .exceptionHandler(failure -> LOG.log(Level.FINE, "a connection failed", failure))
            .connectionHandler(routes.doorman()::greet)
            .requestHandler(routes.router(loops.vertx()));
    servers.add(server);
    return server;
  }

  private static HttpServerOptions options() {
    return new HttpServerOptions()
        // H.264 does not shrink, and would be deflated once for each viewer.
        .setPerMessageWebSocketCompressionSupported(false)
        .setPerFrameWebSocketCompressionSupported(false)
        .setMaxWebSocketFrameSize(MAX_FRAME_BYTES)
        .setMaxWebSocketMessageSize(ViewerSocket.MAX_MESSAGE_BYTES)
        .setHttp2ClearTextEnabled(false)
        .setSendBufferSize(SEND_BUFFER_BYTES)
        .setAcceptBacklog(ACCEPT_BACKLOG)
        .setIdleTimeout(4 * ViewerSocket.PING_SECONDS);
  }

  /** The address that {@code --host} names. */
  public static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InputException(foreignHost(host), e);
    }
  }

  private static String foreignHost(String host) {
    return "\"%s\" is not an address of this machine. Give --host 127.0.0.1 for this machine alone, or 0.0.0.0 for every network."
        .formatted(host);
  }

  /** The native transport reports every failure as one class, so only its words tell them apart. */
  private static String explain(String host, int port, String failure) {
    if (failure.contains("in use")) {
      return "port %s on %s is already in use. Stop what is using it, or choose another with --port."
          .formatted(port, host);
    }
    if (failure.contains("assign requested address")) {
      return foreignHost(host);
    }
    return "cannot listen on port %s of %s: %s. Choose another --port or --host."
        .formatted(port, host, failure.substring(failure.lastIndexOf(':') + 1).strip());
  }

  /** For new connections; those that are open go on. */
  public void replaceIdentity(Identity identity) {
    ServerSSLOptions options = new ServerSSLOptions().setKeyCertOptions(identity.options());
    Future.all(servers.stream().map(server -> server.updateSSLOptions(options, true)).toList())
        .toCompletionStage()
        .toCompletableFuture()
        .join();
  }

  public int port() {
    return boundPort;
  }

  /** Takes no more connections, and tells viewers to come again. */
  @Override
  public void close() {
    Future.join(servers.stream().map(server -> server.shutdown(1, TimeUnit.SECONDS)).toList())
        .otherwiseEmpty()
        .toCompletionStage()
        .toCompletableFuture()
        .completeOnTimeout(null, GOODBYE_SECONDS, TimeUnit.SECONDS)
        .join();
    servers.clear();
    loops.close();
  }
}
