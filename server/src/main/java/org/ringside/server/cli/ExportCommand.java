package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.server.clip.ClipPath;
import org.ringside.server.clip.Exporter;
import org.ringside.server.clip.Footage;
import org.ringside.server.clip.PathFile;
import org.ringside.server.clip.RecordedFootage;
import org.ringside.server.clip.RigFootage;
import org.ringside.server.clip.Timecode;
import org.ringside.server.clip.Viewpoint;
import org.ringside.server.media.Mp4Writer;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Writes an MP4 with sound: one camera's view, or a virtual camera on a path.",
    sortOptions = false)
final class ExportCommand implements Callable<Integer> {
  private static final Logger LOG = Logger.getLogger(ExportCommand.class.getName());
  private static final int MAX_PIXELS = 36_000_000;
  private static final int MAX_CRF = 51;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG_OR_RECORDING", description = "A rig file or a recording's folder.")
  Path input = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MP4",
      description = "The clip to write.")
  Path output = Path.of("");

  @Option(
      names = {"--path", "--path-file"},
      paramLabel = "FILE",
      description = "Key frames of viewpoint and time, from the player or typed.")
  @Nullable Path pathFile;

  @Option(
      names = "--view",
      paramLabel = "NAME",
      description = "One camera. Default: the middle one.")
  @Nullable String view;

  @Option(
      names = "--camera",
      paramLabel = "FILE",
      description = "A fixed viewpoint, as for render.")
  @Nullable Path cameraFile;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Without a path: where to start, as 83.5 or 1:23.5.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "TIME", description = "Without a path: where to end.")
  @Nullable String to;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "Default: the path's, or the camera's.")
  @Nullable String size;

  @Option(names = "--fps", paramLabel = "N", description = "Default: the path's, or the footage's.")
  @Nullable Double fps;

  @Option(
      names = "--crf",
      paramLabel = "N",
      description = "x264's quality, from 1 (finest) to 51. Default: 18.")
  int crf = Exporter.DEFAULT_CRF;

  @Mixin SolidOptions solid = new SolidOptions();

  @Option(names = "--overwrite", description = "Replace a file that is already there.")
  boolean overwrite;

  @Override
  public Integer call() throws InterruptedException {
    check();
    output = solid.named(output);
    return Interruptible.run(this::export);
  }

  private void check() {
    if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".mp4")) {
      throw new InputException(
          "cannot write " + output + ": the clip is an MP4. End its name in .mp4.");
    }
    if (Stream.of(pathFile, view, cameraFile).filter(Objects::nonNull).count() > 1) {
      throw new InputException("--path, --view and --camera each give the viewpoint. Keep one.");
    }
    if (pathFile != null && (from != null || to != null)) {
      throw new InputException("a path's keys give its times. Leave out --from and --to.");
    }
    if (crf < 1 || crf > MAX_CRF) {
      throw new InputException("--crf must be from 1 to %d, not %d.".formatted(MAX_CRF, crf));
    }
    if (fps != null && !(fps >= 1 && fps <= PathFile.MAX_FPS)) {
      throw new InputException(
          "--fps must be from 1 to %d, not %s.".formatted(PathFile.MAX_FPS, fps));
    }
  }

  private void export() throws InterruptedException {
    try (Footage footage = open()) {
      ClipPath path =
          pathFile != null
              ? new PathFile(footage, SizeOption.parse(size), fps).read(pathFile)
              : stillPath(footage);
      Mp4Writer.check(path.size());
      if (path.size().area() > MAX_PIXELS) {
        throw new InputException(
            "a clip of %s is too large. Give it a size of up to %d million pixels."
                .formatted(path.size(), MAX_PIXELS / 1_000_000));
      }
      if (pathFile != null) {
        path.blindSpot(footage.views()).ifPresent(LOG::warning);
      }
      new Output(output, overwrite).requireWritable();
      Size written;
      try (ProgressDisplay progress = new ProgressDisplay("Exporting")) {
        written = new Exporter(footage, path, solid.painter()).write(output, crf, 0, progress);
      }
      spec.commandLine()
          .getOut()
          .println(
              "Wrote %s: %d frames of %s, %s s, %s."
                  .formatted(
                      output,
                      path.frameCount(),
                      written,
                      Timecode.text(path.frameCount() / path.fps()),
                      footage.hasSound() ? "with sound" : "silent like its footage"));
    }
  }

  private Footage open() throws InterruptedException {
    if (RecordingReader.isRecording(input)) {
      return new RecordedFootage(input);
    }
    Rig rig = RigFile.read(input);
    Inputs.refuseToReplace(Inputs.of(input, rig), List.of(output));
    return new RigFootage(rig);
  }

  private ClipPath stillPath(Footage footage) {
    double start = from == null ? footage.startSeconds() : time(footage, "--from", from);
    double end = to == null ? footage.endSeconds() : time(footage, "--to", to);
    if (end <= start) {
      throw new InputException(
          "the clip would run from %s to %s s. Let --to come after --from."
              .formatted(Timecode.text(start), Timecode.text(end)));
    }
    Camera camera = cameraFile != null ? RigFile.readCamera(cameraFile) : namedCamera(footage);
    Size wanted = SizeOption.parse(size);
    return ClipPath.still(
        wanted == null ? camera : Viewpoint.reframed(camera, wanted, 1),
        start,
        end,
        fps != null ? fps : footage.fps());
  }

  private Camera namedCamera(Footage footage) {
    String name =
        view != null ? view : footage.views().names().get(footage.views().views().size() / 2);
    Camera camera = footage.cameraNamed(name);
    if (camera == null) {
      throw new InputException(input + ": " + Viewpoint.noSuchView(name, footage.views().names()));
    }
    return camera;
  }

  private static double time(Footage footage, String option, String text) {
    return Timecode.within(footage, text, cause -> new InputException(option + " " + cause));
  }
}
