package org.ringside.server.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ringside.server.cli.Main;
import org.ringside.server.senders.Ports;

/**
 * {@code ringside serve} in a process of its own, on Linux, so that its costs can be told apart.
 */
public final class ServerProcess implements AutoCloseable {
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

  private static final int TERMINATED = 128 + 15;

  public final String address = "127.0.0.1:" + Ports.free();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process process;

  /** Its log goes to server.log beside the rig file. */
  ServerProcess(Path rigFile, String... javaOptions) throws IOException {
    this(ringside(List.of(javaOptions), "serve", rigFile), rigFile.resolveSibling("server.log"));
  }

  /** The command line of {@code ringside} with this process's classes. */
  public static ProcessBuilder ringside(List<String> javaOptions, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(JDK.resolve("java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Any command that takes {@code --port}. */
  public ServerProcess(ProcessBuilder builder, Path log) throws IOException {
    builder.command().addAll(List.of("--port", address.split(":", 2)[1]));
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2"); // As bin/ringside does.
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    while (process.isAlive() && get("/healthz").isEmpty()) {
      LockSupport.parkNanos(100_000_000);
    }
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  public String get(String route) {
    return http.sendAsync(
            HttpRequest.newBuilder(URI.create("http://" + address + route)).build(),
            BodyHandlers.ofString())
        .thenApply(response -> response.body())
        .exceptionally(failure -> "")
        .join();
  }

  /** The sum of a metric's series that hold a text, such as a label. */
  double metric(String name, String text) {
    return get("/metrics")
        .lines()
        .filter(line -> line.startsWith("ringside_" + name + "{") && line.contains(text))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** A number from the kernel's account of it, such as VmRSS in KiB, or Threads. */
  long status(String key) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid(), "status")).stream()
        .filter(line -> line.startsWith(key + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  long openFiles() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("/proc/" + process.pid(), "fd"))) {
      return files.count();
    }
  }

  /** What a full collection leaves on the heap. */
  long liveHeapBytes() throws IOException {
    Process jcmd =
        new ProcessBuilder(
                JDK.resolve("jcmd").toString(), String.valueOf(process.pid()), "GC.class_histogram")
            .start();
    return jcmd.inputReader()
        .lines()
        .filter(line -> line.startsWith("Total"))
        .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  /** Stops it as a service manager would. */
  @Override
  public void close() {
    process.destroy();
    int status = process.onExit().join().exitValue();
    if (status != 0 && status != TERMINATED) {
      throw new AssertionError("the server ended with status " + status);
    }
  }
}
