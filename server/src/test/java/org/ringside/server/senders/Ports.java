package org.ringside.server.senders;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Loopback ports below the range from which the system hands out its own, so that they stay free.
 */
public final class Ports {
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private static final AtomicInteger NEXT =
      new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 50) * 200);

  private Ports() {}

  /** Whether something listens there. Binding to find out could take the port from under it. */
  public static boolean isTaken(int port) {
    String listening = "(?s).*:%04X 0+:0000 .*".formatted(port);
    return Stream.of("tcp", "tcp6", "udp", "udp6")
        .map(Path.of("/proc/net")::resolve)
        .filter(Files::exists)
        .anyMatch(
            table -> {
              try {
                return Files.readString(table).matches(listening);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** Free for both TCP and UDP. */
  public static int free() {
    int port = NEXT.getAndIncrement();
    try (ServerSocket tcp = new ServerSocket(port, 1, LOOPBACK);
        DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), LOOPBACK)) {
      return udp.getLocalPort();
    } catch (IOException e) {
      return free();
    }
  }
}
