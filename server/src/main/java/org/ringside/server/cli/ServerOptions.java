package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.FileWatch;
import org.ringside.server.hub.Hub;
import org.ringside.server.metrics.ProcessMetrics;
import org.ringside.server.pipeline.LiveCoding;
import org.ringside.server.pipeline.LiveStream;
import org.ringside.server.pipeline.Show;
import org.ringside.server.web.Identity;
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
      description = "The address to listen on. Default: 127.0.0.1; 0.0.0.0 lets phones in.")
  String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080; 0 takes any free port.")
  int port = 8080;

  @Option(
      names = "--follow-viewers",
      description = "Move the hypercube's root to the view that most viewers watch.")
  boolean followViewers;

  @Mixin RecordOptions recording = new RecordOptions();
  @Mixin TlsOptions tls = new TlsOptions();

  @Mixin OfferedDisplays displays = new OfferedDisplays();

  @Mixin CodingOptions coding = new CodingOptions();

  void check() {
    coding.check();
    var unused = displays.profiles();
    tls.check();
    recording.check();
    if (port < 0 || port > 65535) {
      throw new InputException("--port must be from 0 to 65535, not " + port + ".");
    }
  }

  /** Serves until the process is stopped, this thread is interrupted or every stream has failed. */
  void serve(List<Opener> openers, PrintWriter out) throws InterruptedException {
    Addresses addresses = Addresses.of(host);
    Identity identity = tls.identity(addresses);
    PrometheusMeterRegistry metrics = ProcessMetrics.newRegistry();
    Map<String, Hub> hubs = new LinkedHashMap<>();
    LiveCoding live =
        new LiveCoding(
            (fps, effort) -> coding.settings(fps, effort, false),
            followViewers,
            displays.profiles());
    try (Show show = new Show()) {
      for (Opener opener : openers) {
        LiveStream stream = recording.recorded(opener.apply(live, metrics), live, metrics);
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
              WebServer.start(host, port, identity, new ArrayList<>(hubs.values()), metrics);
          FileWatch unused = tls.renewing(server, addresses)) {
        printAddresses(out, List.copyOf(hubs.keySet()), addresses, identity, server.port());
        show.run();
      }
    }
  }

  private void printAddresses(
      PrintWriter out,
      List<String> streams,
      Addresses addresses,
      @Nullable Identity identity,
      int boundPort) {
    List<String> origins = addresses.origins(identity != null, boundPort);
    for (String stream : streams) {
      origins.forEach(origin -> out.println("Watch " + stream + " at " + origin + pageOf(stream)));
    }
    if (identity != null && tls.isSelfSigned()) {
      out.println(
          "The certificate is self-signed, so browsers warn once. Its SHA-256 fingerprint is "
              + identity.fingerprint());
    }
    if (identity != null || !addresses.isLoopback()) {
      String page = streams.size() == 1 ? pageOf(streams.get(0)) : "/";
      QrCode.lines(origins.get(0) + page, Boolean.getBoolean("ringside.terminal"))
          .forEach(out::println);
    }
  }

  private static String pageOf(String stream) {
    return "/watch/" + URLEncoder.encode(stream, UTF_8).replace("+", "%20");
  }
}
