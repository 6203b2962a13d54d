package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.synthesis.RecordingRenderer;
import org.ringside.server.synthesis.RigRenderer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Draws any viewpoint of a rig or a recording.")
final class RenderCommand implements Runnable {
  private static final int MAX_PIXELS = 20_000_000;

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
    Picture picture =
        RecordingReader.isRecording(input)
            ? RecordingRenderer.render(input, frame, target)
            : renderRig(target);
    PictureFiles.writePng(picture, output);
  }

  private Picture renderRig(Camera target) {
    Rig rig = RigFile.read(input);
    Inputs.refuseToReplace(Inputs.of(input, rig), List.of(output));
    try (ProgressDisplay progress = new ProgressDisplay("Rendering")) {
      return new RigRenderer(rig, frame).render(target, progress);
    }
  }
}
