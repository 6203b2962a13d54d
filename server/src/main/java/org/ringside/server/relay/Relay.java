package org.ringside.server.relay;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.nats.client.Connection;
import io.nats.client.Dispatcher;
import io.nats.client.Message;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Threads;

/**
 * A process's way to NATS. All that uses it runs on its one thread, in order, so no stream's thread
 * and no event loop ever waits for the network. What cannot be sent is dropped and counted.
 */
public final class Relay implements Executor, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Relay.class.getName());
  private static final int MAX_WAITING_MESSAGES = 256;
  private static final int MAX_PENDING_BYTES = 64 << 20;
  private static final int CLOSE_SECONDS = 2;

  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("relay", task), new ThreadPoolExecutor.DiscardPolicy());
  private final Semaphore room = new Semaphore(MAX_WAITING_MESSAGES);
  private final Map<String, Consumer<byte[]>> handlers = new HashMap<>();
  private final Fragments fragments = new Fragments();
  private final Dialler dialler;
  private final Counter sentBytes;
  private final Counter receivedBytes;
  private final Counter losses;
  private @Nullable Connection connection;
  private @Nullable Dispatcher dispatcher;
  private int connections;
  private int messagesSent;
  private boolean hasComplained;

  private Relay(RelayAddress address, MeterRegistry registry) {
    sentBytes =
        Counter.builder("ringside.relay.sent.bytes")
            .description("Bytes sent to the relay")
            .register(registry);
    receivedBytes =
        Counter.builder("ringside.relay.received.bytes")
            .description("Bytes received from the relay")
            .register(registry);
    losses =
        Counter.builder("ringside.relay.losses")
            .description("Times that messages to or from the relay were dropped")
            .register(registry);
    dialler = new Dialler(address, opened -> execute(() -> adopt(opened)), losses::increment);
    Gauge.builder("ringside.relay.connected", () -> dialler.isConnected() ? 1 : 0)
        .description("1 while the relay is connected")
        .register(registry);
  }

  public static Relay open(RelayAddress address, MeterRegistry registry)
      throws InterruptedException {
    Relay relay = new Relay(address, registry);
    relay.dialler.start();
    return relay;
  }

  private void adopt(Connection opened) {
    connection = opened;
    connections++;
    dispatcher = opened.createDispatcher(this::receive);
    dispatcher.setPendingLimits(-1, MAX_PENDING_BYTES);
    handlers.keySet().forEach(dispatcher::subscribe);
  }

  /** Waiting here leaves the surplus in jnats's queue, which is bounded. */
  private void receive(Message message) throws InterruptedException {
    room.acquire();
    execute(
        () -> {
          room.release();
          receivedBytes.increment(message.getData().length);
          Consumer<byte[]> handler = handlers.get(message.getSubscription().getSubject());
          byte[] whole =
              handler == null ? null : fragments.add(message.getSubject(), message.getData());
          if (handler != null && whole != null) {
            handler.accept(whole);
          }
        });
  }

  /** From any thread. */
  @Override
  public void execute(Runnable task) {
    thread.execute(() -> guarded(task));
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void every(Duration interval, Runnable task) {
    thread.scheduleWithFixedDelay(
        () -> guarded(task), 0, interval.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void guarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      losses.increment();
      LOG.log(
          hasComplained ? Level.FINE : Level.WARNING, "a message of the relay was passed over", e);
      hasComplained = true;
    }
  }

  /** How often it has connected. Letters may be lost whenever this grows. */
  int connections() {
    return connections;
  }

  void countLoss() {
    losses.increment();
  }

  void subscribe(String subject, Consumer<byte[]> handler) {
    handlers.put(subject, handler);
    if (dispatcher != null && dispatcher.isActive()) {
      whileConnected(() -> Objects.requireNonNull(dispatcher).subscribe(subject));
    }
  }

  void unsubscribe(String subject) {
    handlers.remove(subject);
    if (dispatcher != null && dispatcher.isActive()) {
      whileConnected(() -> Objects.requireNonNull(dispatcher).unsubscribe(subject));
    }
  }

  void post(String subject, Letter letter) {
    post(subject, letter, List.of());
  }

  void post(String subject, Letter letter, List<byte[]> body) {
    publish(subject, Envelope.seal(letter, body));
  }

  void publish(String subject, byte[] message) {
    Connection current = connection;
    if (current != null && current.getStatus() == Connection.Status.CONNECTED) {
      int maxPayloadBytes = (int) Math.min(current.getMaxPayload(), Integer.MAX_VALUE);
      whileConnected(
          () ->
              Fragments.cut(message, maxPayloadBytes, messagesSent++)
                  .forEach(piece -> current.publish(subject, piece)));
      sentBytes.increment(message.length);
    }
  }

  /** The connection may close at any moment. The next one subscribes afresh. */
  private static void whileConnected(Runnable step) {
    try {
      step.run();
    } catch (IllegalStateException closed) {
      LOG.log(Level.FINE, "the relay is not connected", closed);
    }
  }

  /** Sends what was posted before. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    thread.shutdown();
    try {
      thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    dialler.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
