package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.ringside.model.InputException;
import org.ringside.server.hub.Hub;
import org.ringside.server.pipeline.LiveCoding;
import org.ringside.server.pipeline.LiveStream;
import org.ringside.server.pipeline.Show;
import org.ringside.server.web.WebServer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code demo} share, and the server that they describe. */
final class ServerOptions {
  /** Opens one stream, or refuses its input. */
  interface Opener extends BiFunction<LiveCoding, MeterRegistry, LiveStream> {}

  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080; 0 takes any free port.")
  int port = 8080;

  @Option(
      names = "--follow-viewers",
      description = "Move the hypercube's root to the view that most viewers watch.")
  boolean followViewers;

  @Mixin CodingOptions coding = new CodingOptions();

  void check() {
    coding.check();
    if (port < 0 || port > 65535) {
      throw new InputException("--port must be from 0 to 65535, not " + port + ".");
    }
  }

  /** Serves until the process is stopped, this thread is interrupted or every stream has failed. */
  void serve(List<Opener> openers, PrintWriter out) throws InterruptedException {
    PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(metrics);
    new ProcessorMetrics().bindTo(metrics);
    Map<String, Hub> hubs = new LinkedHashMap<>();
    LiveCoding live =
        new LiveCoding(
            (fps, effort) -> coding.settings(fps, effort, false),
            stream ->
                followViewers
                    ? Objects.requireNonNull(hubs.get(stream)).viewersByView()
                    : Map.of());
    try (Show show = new Show()) {
      for (Opener opener : openers) {
        LiveStream stream = opener.apply(live, metrics);
        if (hubs.containsKey(stream.name())) {
          stream.close();
          throw new InputException(
              "two streams are named \"" + stream.name() + "\". Give each rig its own `name`.");
        }
        Hub hub = new Hub(stream.name(), metrics);
        hubs.put(stream.name(), hub);
        show.add(stream, hub);
      }
      try (WebServer server =
          WebServer.start(host, port, new ArrayList<>(hubs.values()), metrics)) {
        for (String name : hubs.keySet()) {
          out.println(
              "Watch "
                  + name
                  + " at "
                  + address(server.port())
                  + "/watch/"
                  + URLEncoder.encode(name, UTF_8).replace("+", "%20"));
        }
        show.run();
      }
    }
  }

  private String address(int boundPort) {
    boolean everywhere = host.equals("0.0.0.0") || host.equals("::");
    String shown =
        everywhere
            ? "127.0.0.1"
            : host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    return "http://" + shown + ":" + boundPort;
  }
}
