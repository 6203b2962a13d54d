package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.server.coding.RecordingDecoder;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.synthesis.RecordingRenderer;
import org.ringside.server.synthesis.RigRenderer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "render", description = "Draws any viewpoint of a rig or a recording.")
final class RenderCommand implements Runnable {
  private static final int MAX_PIXELS = 20_000_000;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG_OR_RECORDING", description = "A rig file or a recording's folder.")
  Path input = Path.of("");

  @Option(
      names = "--camera",
      required = true,
      paramLabel = "FILE",
      description = "The viewpoint: one entry of a rig file's cameras, in a file of its own.")
  Path cameraFile = Path.of("");

  @Option(names = "--frame", paramLabel = "N", description = "Counted from 0, the default.")
  long frame;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PNG",
      description = "The picture to write, at the camera's size.")
  Path output = Path.of("");

  @Mixin SolidOptions solid = new SolidOptions();

  @Override
  public void run() {
    if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException(
          "cannot write " + output + ": the picture is a PNG. End its name in .png.");
    }
    Camera target = RigFile.readCamera(cameraFile);
    if (target.size().area() > MAX_PIXELS) {
      throw new InputException(
          "%s asks for a picture of %s. Give it a size of up to %d million pixels."
              .formatted(cameraFile, target.size(), MAX_PIXELS / 1_000_000));
    }
    Path file = solid.named(output);
    PictureFiles.writePng(
        RecordingReader.isRecording(input) ? renderRecording(target) : renderRig(target, file),
        file);
    if (!file.equals(output)) {
      spec.commandLine().getOut().println("Wrote " + file + ".");
    }
  }

  private Picture renderRecording(Camera target) {
    try (RecordingDecoder decoder = new RecordingDecoder(input)) {
      decoder.seek(frame);
      return solid.painter().paint(RecordingRenderer.sceneOf(decoder), target);
    }
  }

  private Picture renderRig(Camera target, Path file) {
    Rig rig = RigFile.read(input);
    Inputs.refuseToReplace(Inputs.of(input, rig), List.of(file));
    try (ProgressDisplay progress = new ProgressDisplay("Rendering")) {
      RigRenderer scene = new RigRenderer(rig, frame);
      return solid.isFlat() ? scene.render(target, progress) : solid.painter().paint(scene, target);
    }
  }
}
