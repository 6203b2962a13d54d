package org.ringside.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringside.server.common.Threads;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.Http;

/** {@code ringside serve} on a free loopback port, in this process. */
final class RunningServer implements AutoCloseable {
  private static final Pattern ADDRESS =
      Pattern.compile("https?://(127\\.0\\.0\\.1:\\d+)/watch/(\\S+)\\s");

  private final StringWriter printed = new StringWriter();
  private final Thread thread;
  private final Matcher address;

  RunningServer(Object... arguments) {
    this("serve", List.of(arguments));
  }

  /** Returns once it has a stream. */
  static RunningServer edge(Object... arguments) {
    return new RunningServer("edge", List.of(arguments));
  }

  private RunningServer(String command, List<Object> arguments) {
    String[] words =
        Stream.concat(Stream.of(command, "--port", "0"), arguments.stream().map(String::valueOf))
            .toArray(String[]::new);
    PrintWriter out = new PrintWriter(printed, true);
    thread = Threads.daemon("test-server", () -> Main.run(out, out, words));
    thread.start();
    Eventually.holds(
        "the server prints its address",
        () -> !thread.isAlive() || ADDRESS.matcher(printed.toString()).find());
    address = ADDRESS.matcher(printed.toString());
    if (!address.find()) {
      throw new AssertionError("the server did not start: " + printed);
    }
  }

  String hostAndPort() {
    return address.group(1);
  }

  String printed() {
    return printed.toString();
  }

  String url(String path) {
    return "http://" + hostAndPort() + path;
  }

  byte[] bytesAt(String path) {
    return Http.get(url(path));
  }

  JsonNode jsonAt(String path) {
    return Http.json(url(path));
  }

  /** The only stream's entry of the operator's report. */
  JsonNode status() {
    return jsonAt("/api/status").get(0);
  }

  void awaitPictures() {
    Eventually.holds("the stream starts", () -> status().get("ready").asBoolean());
  }

  String socketUrl() {
    return "ws://" + hostAndPort() + "/ws/" + address.group(2);
  }

  @Override
  public void close() {
    thread.interrupt();
    Threads.awaitEnd(thread);
  }
}
