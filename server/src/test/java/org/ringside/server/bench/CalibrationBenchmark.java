package org.ringside.server.bench;

import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ringside.model.geometry.Size;
import org.ringside.server.calibration.BoardFilm;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

/**
 * Films a simulated eight-camera rig, calibrates it with the command, and prints its errors.
 * Arguments: a folder to work in, and optionally the pictures' width, the degrees between cameras
 * and a seed.
 */
public final class CalibrationBenchmark {
  private CalibrationBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    int width = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 960;
    double stepDegrees = arguments.length > 2 ? Double.parseDouble(arguments[2]) : 10;
    long seed = arguments.length > 3 ? Long.parseLong(arguments[3]) : 1;
    BoardFilm film = new BoardFilm(8, stepDegrees, new Size(width, width * 9 / 16), 30, seed);
    if (!Files.exists(folder.resolve("cam7.mp4"))) {
      film.write(folder, 15);
    }
    Path rig = folder.resolve("rig.yaml");
    long startNanos = System.nanoTime();
    CommandResult result =
        ringside("rig", "calibrate", folder, "--paper=A0", "-o", rig, "--overwrite").succeeded();
    System.out.printf(
        "%s%s%.0f s; worst camera: %s%n",
        result.out(),
        result.err(),
        (System.nanoTime() - startNanos) / 1e9,
        film.errorsOf(RigFile.read(rig)));
  }
}
