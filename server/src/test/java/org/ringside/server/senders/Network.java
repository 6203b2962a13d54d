package org.ringside.server.senders;

import static org.ringside.server.senders.Ports.LOOPBACK;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.ringside.server.common.Threads;

/** A slow way to a loopback port, for TCP and UDP. It delays the pictures' direction, in order. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Network implements AutoCloseable {
  private static final int JITTER_MS = 40;

  public final int port = Ports.free();
  public volatile int delayMs;

  /** The share of datagrams that come with their second half overwritten. */
  public volatile double damage;

  private final InetSocketAddress target;
  private final boolean targetSends;
  private final ServerSocket tcp = new ServerSocket(port, 8, LOOPBACK);
  private final DatagramSocket udp = new DatagramSocket(port, LOOPBACK);
  private final ExecutorService readers =
      Executors.newCachedThreadPool(task -> Threads.daemon("network", task));
  private final ScheduledExecutorService wire =
      Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("wire", task));
  private final Random random = new Random(1);
  private final Queue<Callable<Void>> deliveries = new ConcurrentLinkedQueue<>();
  private long lastDueNanos = System.nanoTime();

  /** {@code targetSends} if the target is a camera that is pulled from. */
  public Network(int targetPort, boolean targetSends, int delayMs) throws IOException {
    target = new InetSocketAddress(LOOPBACK, targetPort);
    this.targetSends = targetSends;
    this.delayMs = delayMs;
    readers.submit(this::accept);
    readers.submit(this::relayDatagrams);
  }

  private Void accept() throws IOException {
    while (true) {
      Socket near = tcp.accept();
      Socket far = new Socket();
      try {
        far.connect(target);
        near.setTcpNoDelay(true);
        far.setTcpNoDelay(true);
        readers.submit(() -> relay(near, far, !targetSends));
        readers.submit(() -> relay(far, near, targetSends));
      } catch (IOException e) {
        closeBoth(near, far);
      }
    }
  }

  private Void relay(Socket from, Socket to, boolean slowly) throws Exception {
    try {
      byte[] buffer = new byte[1 << 16];
      for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
        byte[] bytes = Arrays.copyOf(buffer, count);
        pass(
            slowly,
            () -> {
              to.getOutputStream().write(bytes);
              return null;
            });
      }
    } finally {
      pass(slowly, () -> closeBoth(from, to));
    }
    return null;
  }

  private Void relayDatagrams() throws Exception {
    SocketAddress caller = null;
    while (true) {
      DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
      udp.receive(packet);
      boolean fromTarget = packet.getSocketAddress().equals(target);
      caller = fromTarget ? caller : packet.getSocketAddress();
      packet.setSocketAddress(fromTarget ? caller : target);
      if (random.nextDouble() < damage) {
        Arrays.fill(packet.getData(), packet.getLength() / 2, packet.getLength(), (byte) 0x55);
      }
      pass(
          fromTarget == targetSends,
          () -> {
            udp.send(packet);
            return null;
          });
    }
  }

  private void pass(boolean slowly, Callable<Void> delivery) throws Exception {
    if (!slowly) {
      delivery.call();
      return;
    }
    synchronized (wire) {
      long dueNanos = System.nanoTime() + (delayMs + random.nextInt(JITTER_MS)) * 1_000_000L;
      lastDueNanos = Math.max(lastDueNanos, dueNanos);
      // The timer's own order is not to be trusted for equal times, so each takes the oldest.
      deliveries.add(delivery);
      wire.schedule(
          () -> deliveries.remove().call(), lastDueNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }

  private static Void closeBoth(Closeable one, Closeable other) throws IOException {
    try (one;
        other) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    closeBoth(tcp, udp);
    readers.shutdownNow();
    wire.shutdownNow();
  }
}
