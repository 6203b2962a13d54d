package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Music;
import org.ringside.server.simulate.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ringside simulate}. */
@Command(name = "simulate", description = "Writes a simulated rig with exact depth.")
final class SimulateCommand implements Runnable {

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  Path output = Path.of("");

  @Option(
      names = "--scene",
      paramLabel = "NAME",
      description = "stage (the default), bare or blinds; with 360° cameras, room or lounge.")
  String scene = "stage";

  @Option(
      names = "--frames",
      paramLabel = "N",
      description =
          "How many, at 30 a second, or 15 with 360° cameras (default: ${DEFAULT-VALUE}).")
  int frames = 60;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "Of the pictures (default: the scene's own, 640x360 for the stage).")
  @Nullable String size;

  @Option(
      names = "--cameras",
      paramLabel = "N",
      description = "From 1 to 64 (default: 8, or 3 with 360° cameras).")
  @Nullable Integer cameras;

  @Option(names = "--no-depth", description = "Write colour only, as a real rig has it.")
  boolean noDepth;

  @Option(names = "--no-noise", description = "Leave out the sensors' noise.")
  boolean noNoise;

  @Option(names = "--masks", description = "Add a mask of the moving figures for each picture.")
  boolean masks;

  @Option(names = "--sound", description = "Add a tune, with a beat on every half second.")
  boolean sound;

  @Option(
      names = "--camera",
      paramLabel = "FILE",
      description = "Write what this camera would see, without noise, in place of the rig.")
  @Nullable Path cameraFile;

  @Override
  public void run() {
    if (masks && cameraFile != null) {
      throw new InputException("--masks is for the rig's own cameras. Leave out --camera.");
    }
    Simulator simulator =
        Simulator.of(
            scene,
            Objects.requireNonNullElse(SizeOption.parse(size), Simulator.usualSize(scene)),
            cameras != null ? cameras : Simulator.usualCameras(scene));
    Path rigFile;
    try (ProgressDisplay progress = new ProgressDisplay("Simulating")) {
      if (cameraFile != null) {
        rigFile =
            simulator.writeTruth(
                RigFile.readCamera(cameraFile), output, frames, !noDepth, progress);
      } else if (noNoise) {
        rigFile = simulator.writeTruth(output, frames, !noDepth, progress);
      } else {
        rigFile = simulator.writeRig(output, frames, !noDepth, progress);
      }
    }
    if (masks) {
      simulator.writeMasks(output, frames);
    }
    if (sound) {
      Music.addTo(rigFile, frames);
    }
    spec.commandLine().getOut().println(rigFile);
  }
}
