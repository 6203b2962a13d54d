package org.ringside.server.cli;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.BiFunction;
import org.ringside.model.InputException;
import org.ringside.server.clip.ViewerClips;
import org.ringside.server.hub.ClipQueue;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;
import org.ringside.server.metrics.ProcessMetrics;
import org.ringside.server.relay.Origin;
import org.ringside.server.relay.RelayAddress;
import org.ringside.server.show.LiveCoding;
import org.ringside.server.show.LiveStream;
import org.ringside.server.show.Show;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code demo} share, and the server that they describe. */
final class ServerOptions {
  /** Opens one stream, or refuses its input. */
  interface Opener extends BiFunction<LiveCoding, MeterRegistry, LiveStream> {}

  private static final int ENCODERS_PER_CORE = 4;

  @Mixin WebOptions web = new WebOptions();
  @Mixin RelayOptions relayOptions = new RelayOptions();

  @Option(
      names = "--max-encoders",
      paramLabel = "N",
      description =
          "How many views of a stream viewers can have coded as plain or half. Default: 4 for each core.")
  int maxEncoders = ENCODERS_PER_CORE * Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-replays",
      paramLabel = "N",
      description = "How many may replay a stream at once. Default: 200.")
  int maxReplays = 200;

  @Option(
      names = "--max-clips",
      paramLabel = "N",
      description = "How many viewers may be waiting for a clip; 0 turns clips off. Default: 4.")
  int maxClips = 4;

  @Option(
      names = "--follow-viewers",
      description = "Move the hypercube's root to the view that most viewers watch.")
  boolean followViewers;

  @Mixin RecordOptions recording = new RecordOptions();

  @Mixin OfferedDisplays displays = new OfferedDisplays();

  @Mixin CodingOptions coding = new CodingOptions();

  void check() {
    coding.check();
    var unused = displays.profiles();
    web.check();
    recording.check();
    AccessOptions.atLeast(1, "--max-encoders", maxEncoders);
    AccessOptions.atLeast(0, "--max-replays", maxReplays);
    AccessOptions.atLeast(0, "--max-clips", maxClips);
  }

  /** Serves until the process is stopped, this thread is interrupted or every stream has failed. */
  void serve(List<Opener> openers, PrintWriter out) throws InterruptedException {
    Interruptible.run(() -> run(openers, out));
  }

  private void run(List<Opener> openers, PrintWriter out) throws InterruptedException {
    RelayAddress relayAddress = relayOptions.address();
    PrometheusMeterRegistry metrics = ProcessMetrics.newRegistry();
    try (Show show = new Show();
        ClipQueue clips = new ClipQueue(new ViewerClips(), maxClips);
        Front front = new Front(web, out);
        Origin origin = new Origin(relayAddress, metrics)) {
      Streams streams = open(openers, show, metrics);
      front.listen(streams, metrics);
      for (Hub hub : streams.all()) {
        clips.serve(hub);
        origin.publish(hub);
        front.printStream(hub);
      }
      front.printNotes(openers.size() == 1 ? Front.pageOf(streams.all().get(0).name()) : "/");
      show.run();
    }
  }

  private Streams open(List<Opener> openers, Show show, MeterRegistry metrics) {
    Streams streams = new Streams(List.of());
    LiveCoding live =
        new LiveCoding(
            (fps, effort) -> coding.settings(fps, effort, false),
            followViewers,
            displays.profiles());
    for (Opener opener : openers) {
      LiveStream stream = recording.recorded(opener.apply(live, metrics), live, metrics);
      if (streams.named(stream.name()).isPresent()) {
        stream.close();
        throw new InputException(
            "two streams are named \"" + stream.name() + "\". Give each rig its own `name`.");
      }
      Hub hub = new Hub(stream.name(), metrics);
      hub.setPrivate(web.access.needsToken(stream.name()));
      hub.limitEncoders(maxEncoders);
      hub.past().limitReplays(maxReplays);
      streams.add(hub);
      show.add(stream, hub);
    }
    return streams;
  }
}
