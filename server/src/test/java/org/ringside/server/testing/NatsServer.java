package org.ringside.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ringside.server.senders.Ports;

/** A real {@code nats-server} on a loopback port, which it keeps through restarts. */
public final class NatsServer implements AutoCloseable {
  public final int port = Ports.free();
  private final Path configuration;
  private Process process;

  public NatsServer(Path folder, String... settings) throws IOException {
    configuration = folder.resolve("nats-" + port + ".conf");
    Files.writeString(
        configuration, "listen: \"127.0.0.1:" + port + "\"\n" + String.join("\n", settings) + "\n");
    start();
  }

  public String url() {
    return "nats://127.0.0.1:" + port;
  }

  public void start() throws IOException {
    Path log = configuration.resolveSibling("nats-" + port + ".log");
    process =
        new ProcessBuilder("nats-server", "--config", configuration.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Eventually.holds("NATS listens", () -> !process.isAlive() || Ports.isTaken(port));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  /** Kills it. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
