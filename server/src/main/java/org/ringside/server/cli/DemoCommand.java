package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ringside.server.common.Threads;
import org.ringside.server.media.Ffmpeg;
import org.ringside.server.show.LiveRig;
import org.ringside.server.simulate.DemoRig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Serves a simulated rig, as the stream `demo`.",
    abbreviateSynopsis = true,
    sortOptions = false)
final class DemoCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--scene",
      paramLabel = "NAME",
      description = "stage (the default), bare or blinds; with 360° cameras, room or lounge.")
  String scene = DemoRig.USUAL_SCENE;

  @Option(
      names = "--no-depth",
      description =
          "Withhold the simulator's depth, so that it is estimated live, as for real cameras.")
  boolean noDepth;

  @Mixin ServerOptions server = new ServerOptions();

  @Override
  public Integer call() throws InterruptedException {
    server.check();
    // Unpacking and linking FFmpeg takes a second, in which another core can read the rig.
    Thread loader = Threads.daemon("load", DemoCommand::preload);
    loader.start();
    try {
      serve();
    } finally {
      Threads.awaitEnd(loader);
    }
    return 0;
  }

  private static void preload() {
    try {
      Ffmpeg.load();
    } catch (LinkageError e) {
      // The thread that needs it meets the same failure, and reports it.
    }
  }

  private void serve() throws InterruptedException {
    Path rigFile;
    try (ProgressDisplay progress = new ProgressDisplay("Rendering this scene, once")) {
      rigFile = DemoRig.prepare(scene, !noDepth, progress);
    }
    server.serve(
        List.of((coding, metrics) -> new LiveRig(rigFile, coding, metrics)),
        spec.commandLine().getOut());
  }
}
