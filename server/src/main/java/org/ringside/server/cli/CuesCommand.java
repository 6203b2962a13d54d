package org.ringside.server.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.labelling.CueWriter;
import org.ringside.server.labelling.CueWriter.Report;
import org.ringside.server.labelling.Footage;
import org.ringside.server.labelling.Labels;
import org.ringside.server.labelling.MaskImport;
import org.ringside.server.labelling.PlateWriter;
import org.ringside.server.labelling.page.LabelServer;
import org.ringside.server.labelling.page.Saving;
import org.ringside.server.labelling.project.Project;
import org.ringside.server.labelling.project.ProjectFile;
import org.ringside.server.labelling.project.Tracks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "cues",
    description = "Gives one camera's video depth: from strokes in a page, or from masks.",
    sortOptions = false)
final class CuesCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "VIDEO", description = "A video, an image or a folder of pictures.")
  Path video = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MP4",
      description = "The cue file to write. Default: NAME.cues.mp4, beside the video.")
  @Nullable Path output;

  @Option(names = "--overwrite", description = "Replace a file that is already there.")
  boolean overwrite;

  @Option(
      names = "--masks",
      paramLabel = "DIR",
      description = "Take the objects from these masks, and open no page.")
  @Nullable Path masks;

  @Option(names = "--invert-masks", description = "White is the masks' background.")
  boolean invertMasks;

  @Option(
      names = "--gaps",
      paramLabel = "empty|follow",
      description = "What frames without a mask get.")
  MaskImport.@Nullable Gaps gaps;

  @Option(
      names = "--project",
      paramLabel = "FILE",
      description =
          "Where labels are kept. Default: NAME.cues.json. With --masks, it gives the stage.")
  @Nullable Path projectFile;

  @Option(names = "--no-page", description = "Write the cue file from the saved project.")
  boolean noPage;

  @Option(
      names = "--plate",
      description = "Write a fixed camera's plate in its place, and open no page.")
  boolean plate;

  @Mixin CuesOptions coding = new CuesOptions();

  @Option(names = "--host", paramLabel = "H", description = "For the page. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080; 0 takes any free port.")
  int port = 8080;

  @Option(names = "--json", description = "Report as JSON.")
  boolean json;

  @Override
  public Integer call() throws InterruptedException {
    return Interruptible.run(this::run);
  }

  private void run() throws InterruptedException {
    CueWriter.Settings settings = coding.settings();
    CuesOptions.require("--port", port, 0, 65_535);
    if (video.toString().matches("(?s)\\w\\w+:/.*") && !Files.exists(video)) {
      throw new InputException(
          "a live camera is labelled on a recording of its empty stage. Make one with \"ffmpeg -i URL -t 3 -c copy stage.mp4\".");
    }
    CueNames usual = new CueNames(video);
    Path target = output != null ? output : plate ? usual.plate() : usual.cueFile();
    Path project = projectFile != null ? projectFile : usual.project();
    boolean opensPage = masks == null && !noPage && !plate;
    check(target, project, opensPage);
    try (Footage footage = open()) {
      if (opensPage) {

        label(
            footage,
            project,
            new Saving.Plan(target, usual.plate(), overwrite, settings, this::report));
      } else {
        report(target, write(footage, project, target, settings));
      }
    }
  }

  private void check(Path target, Path project, boolean opensPage) {
    if (!target.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(mp4|m4v)")) {
      throw new InputException(
          "cannot write " + target + ": a cue file is an MP4. End its name in .mp4.");
    }
    List<Path> inputs = new ArrayList<>(List.of(video, project));
    if (masks != null) {
      inputs.add(masks);
    }
    Inputs.refuseToReplace(inputs, List.of(target));
    for (Path input : inputs) {
      boolean needed = !input.equals(project) || (!opensPage && (noPage || projectFile != null));
      if (needed && !Files.exists(input) && !input.toString().contains("%")) {
        throw new InputException("cannot read " + input + ": there is no such file or folder.");
      }
    }
    new Output(target, overwrite || opensPage).requireWritable();
    if (opensPage) {
      new Output(project, true).requireWritable();
    }
  }

  private Footage open() {
    try (ProgressDisplay progress = new ProgressDisplay("Reading")) {
      return new Footage(video, coding.fps, progress);
    }
  }

  private Report write(Footage footage, Path file, Path target, CueWriter.Settings settings) {
    Project project =
        masks != null && projectFile == null
            ? Project.blank(footage)
            : ProjectFile.read(file, footage);
    try (Footage followed = new Footage(footage);
        MaskImport imported =
            masks == null
                ? null
                : new MaskImport(masks, footage, invertMasks, gaps, project::stageAt);
        ProgressDisplay progress = new ProgressDisplay("Coding")) {
      Labels labels =
          imported != null ? imported : new Tracks(followed, project.size()).labels(project);
      return plate
          ? PlateWriter.write(footage, labels, target, progress)
          : CueWriter.write(footage, labels, target, settings, progress);
    }
  }

  /** Until the process is stopped or this thread is interrupted. */
  private void label(Footage footage, Path project, Saving.Plan plan) throws InterruptedException {
    try (LabelServer server = new LabelServer(host, port, footage, project, plan)) {
      PrintWriter out = json ? spec.commandLine().getErr() : spec.commandLine().getOut();
      for (String origin : Addresses.of(host).origins(false, server.port())) {
        out.println("Label " + video + " at " + origin + server.path());
      }
      out.println("Every change is kept in " + project + ". Stop with Ctrl+C.");
      new CountDownLatch(1).await();
    }
  }

  private void report(Path file, Report report) {
    spec.commandLine()
        .getOut()
        .println(json ? CuesReport.json(report) : CuesReport.text(file, report));
  }
}
