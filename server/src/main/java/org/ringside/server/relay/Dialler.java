package org.ringside.server.relay;

import io.nats.client.AuthenticationException;
import io.nats.client.Connection;
import io.nats.client.ErrorListener;
import io.nats.client.Message;
import io.nats.client.Nats;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.Threads;

/**
 * Keeps a connection to NATS, for as long as it takes. jnats's own reconnection gives up on a
 * refused login.
 */
final class Dialler implements ErrorListener, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Dialler.class.getName());
  private static final long POLL_MS = 250;
  private static final Duration PING_INTERVAL = Duration.ofSeconds(1);
  private static final int PINGS_MISSED = 4;
  private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(3);

  /** Some seconds of a large rig. More would only be stale. */
  private static final int MAX_QUEUED_MESSAGES = 5000;

  private final RelayAddress address;
  private final Consumer<Connection> onConnected;
  private final Runnable onLoss;
  private final Thread thread = Threads.daemon("relay-dial", this::keepConnected);
  private volatile @Nullable Connection connection;
  private volatile String lastError = "";
  private volatile String lastException = "";
  private String toldTrouble = "";

  /** {@code onLoss} runs for each time that messages are dropped, coming or going. */
  Dialler(RelayAddress address, Consumer<Connection> onConnected, Runnable onLoss) {
    this.address = address;
    this.onConnected = onConnected;
    this.onLoss = onLoss;
  }

  /** A relay that refuses this client is an error. One that is not there yet is waited for. */
  void start() throws InterruptedException {
    try {
      connect();
    } catch (IOException e) {
      Optional<String> refusal = refusalIn(e);
      if (refusal.isPresent()) {
        throw new InputException("the relay at " + address + " " + refusal.get(), e);
      }
      tell(e);
    }
    thread.start();
  }

  private void connect() throws IOException, InterruptedException {
    lastError = "";
    lastException = "";
    Connection opened =
        Nats.connect(
            address
                .options()
                .connectionName("ringside")
                .noReconnect()
                .noEcho()
                .connectionTimeout(CONNECT_PATIENCE)
                .pingInterval(PING_INTERVAL)
                .maxPingsOut(PINGS_MISSED)
                .socketWriteTimeout(CONNECT_PATIENCE.multipliedBy(2))
                .maxMessagesInOutgoingQueue(MAX_QUEUED_MESSAGES)
                .discardMessagesWhenOutgoingQueueFull()
                .errorListener(this)
                .build());
    connection = opened;
    toldTrouble = "";
    LOG.info("connected to the relay at " + address);
    onConnected.accept(opened);
  }

  private void keepConnected() {
    try {
      while (true) {
        Thread.sleep(POLL_MS);
        try {
          if (!isConnected()) {
            hangUp();
            connect();
          }
        } catch (IOException e) {
          tell(e);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void tell(IOException failure) {
    String trouble = refusalIn(failure).orElse("cannot be reached.");
    if (!trouble.equals(toldTrouble)) {
      toldTrouble = trouble;
      LOG.warning("the relay at " + address + " " + trouble + " Trying on.");
    }
  }

  private Optional<String> refusalIn(IOException failure) {
    String words =
        (failure.getMessage() + " " + lastError + " " + lastException).toLowerCase(Locale.ROOT);
    if (failure instanceof AuthenticationException || words.contains("authorization violation")) {
      return Optional.of(
          "refuses the login. Check the user and password in --relay, or --relay-credentials.");
    }
    if (words.contains("ssl required")) {
      return Optional.of("needs TLS. Start --relay with tls://.");
    }
    if (words.contains("ssl connection wanted")) {
      return Optional.of("has no TLS. Turn it on there, or start --relay with nats://.");
    }
    return words.contains("sslhandshakeexception")
        ? Optional.of(
            "failed the TLS check. Its certificate must be for that name and trusted (--relay-ca), and it may want one of ours (--relay-cert).")
        : Optional.empty();
  }

  boolean isConnected() {
    Connection current = connection;
    return current != null && current.getStatus() == Connection.Status.CONNECTED;
  }

  @Override
  public void errorOccurred(Connection unused, String error) {
    lastError = error;
    LOG.log(
        error.startsWith("Permissions") ? Level.WARNING : Level.FINE, "the relay says: " + error);
  }

  @Override
  public void exceptionOccurred(Connection unused, Exception failure) {
    lastException = failure.toString();
    LOG.log(Level.FINE, "the connection to the relay failed", failure);
  }

  @Override
  public void slowConsumerDetected(Connection unused, io.nats.client.Consumer consumer) {
    onLoss.run();
  }

  @Override
  public void messageDiscarded(Connection unused, Message message) {
    onLoss.run();
  }

  private void hangUp() throws InterruptedException {
    Connection old = connection;
    connection = null;
    if (old != null) {
      old.close();
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    Threads.awaitEnd(thread);
    try {
      Connection last = connection;
      if (last != null && isConnected()) {
        last.flush(PING_INTERVAL);
      }
    } catch (TimeoutException | InterruptedException | IllegalStateException e) {
      LOG.log(Level.FINE, "the last letters may be lost", e);
    }
    try {
      hangUp();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
