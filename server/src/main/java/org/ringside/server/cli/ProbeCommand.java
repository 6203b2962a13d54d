package org.ringside.server.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ringside.model.InputException;
import org.ringside.proto.Track;
import org.ringside.server.probe.Conduct;
import org.ringside.server.probe.Probe;
import org.ringside.server.probe.ProbeOptions;
import org.ringside.server.probe.ProbeReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "probe",
    description = "Watches a stream as headless viewers, and reports what they received.")
@SuppressWarnings("NullAway.Init")
final class ProbeCommand implements Callable<Integer> {
  private static final int MAX_VIEWERS = 10_000;
  private static final int MAX_SECONDS = 7 * 24 * 3600;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "WS_URL",
      description = "The stream, such as ws://127.0.0.1:8080/ws/demo.")
  private String url;

  @Option(
      names = "--views",
      paramLabel = "NAME",
      split = ",",
      description = "The views to watch. Default: the two in the middle.")
  private List<String> views = new ArrayList<>();

  @Option(
      names = "--viewers",
      paramLabel = "N",
      description = "How many viewers to be. Default: 1.")
  private int viewers = 1;

  @Option(
      names = "--stalled",
      paramLabel = "N",
      description = "Further viewers, not counted, that read nothing.")
  private int stalled;

  @Option(
      names = "--switching",
      paramLabel = "N",
      description = "Further viewers, not counted, that change views as fast as they may.")
  private int switching;

  @Option(names = "--seconds", paramLabel = "S", description = "How long to watch. Default: 5.")
  private double seconds = 5;

  @Option(
      names = "--rendition",
      paramLabel = "NAME",
      description = "multiview (the default), plain or half.")
  private String rendition = Track.MULTIVIEW;

  @Option(names = "--no-adapt", description = "On a slow link, lose groups rather than step down.")
  private boolean noAdapt;

  @Option(names = "--sound", description = "Take the sound too.")
  private boolean sound;

  @Option(names = "--insecure", description = "Take any certificate, such as a self-signed one.")
  private boolean insecure;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Override
  public Integer call() throws InterruptedException {
    if (viewers < 1 || viewers > MAX_VIEWERS) {
      throw new InputException(
          "--viewers must be from 1 to " + MAX_VIEWERS + ", not " + viewers + ".");
    }
    if (Math.min(stalled, switching) < 0 || Math.max(stalled, switching) > MAX_VIEWERS) {
      throw new InputException("--stalled and --switching must be from 0 to " + MAX_VIEWERS + ".");
    }
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw new InputException(
          "--seconds must be above 0 and at most " + MAX_SECONDS + ", not " + seconds + ".");
    }
    List<String> names =
        views.stream().map(String::strip).filter(name -> !name.isEmpty()).distinct().toList();
    ProbeReport report;
    try (ProgressDisplay progress = new ProgressDisplay("watching")) {
      Probe probe =
          new Probe(url, new ProbeOptions(names, rendition, !noAdapt, sound, insecure), viewers);
      probe.add(Conduct.STALLED, stalled);
      probe.add(Conduct.SWITCHING, switching);
      report = probe.watch(seconds, progress);
    }
    spec.commandLine().getOut().println(json ? asJson(report) : asText(report));
    return ExitCode.OK;
  }

  private static String asJson(ProbeReport report) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    report.views().forEach(root.putArray("views")::add);
    root.put("viewers", report.viewers()).put("seconds", report.seconds());
    root.put("bytes", report.bytes()).put("frames", report.frames()).put("gaps", report.gaps());
    report.renditions().forEach(root.putObject("renditions")::put);
    ProbeReport.Latency latency = report.latency();
    root.putObject("latency_ms")
        .put("p50", latency == null ? null : Double.valueOf(latency.p50Ms()))
        .put("p99", latency == null ? null : Double.valueOf(latency.p99Ms()));
    return root.toPrettyString();
  }

  private static String asText(ProbeReport report) {
    ProbeReport.Latency latency = report.latency();
    double viewerSeconds = report.viewers() * report.seconds();
    return String.format(
        Locale.ROOT,
        "views    %s%nviewers  %d%nbytes    %d (%.2f Mbit/s a viewer)%nframes   %d%ngaps    "
            + " %d%nlatency  %s",
        String.join(", ", report.views()),
        report.viewers(),
        report.bytes(),
        report.bytes() * 8 / 1e6 / viewerSeconds,
        report.frames(),
        report.gaps(),
        latency == null
            ? "unknown: no live picture came"
            : latency.p50Ms() + " ms median, " + latency.p99Ms() + " ms 99th percentile");
  }
}
