package org.ringside.server.bench;

import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ringside.model.geometry.Size;
import org.ringside.server.calibration.BoardFilm;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

/**
 * Films a simulated rig, calibrates it with the command, and prints the worst camera's errors.
 * Arguments: a folder, which keeps the film for the next run, and any of {@code --cameras=8},
 * {@code --width=960}, {@code --degrees=10} between cameras and {@code --seed=1}.
 */
public final class CalibrationBenchmark {
  private static final Pattern ERROR_COLUMN = Pattern.compile("(?m)^cam\\d+ +([\\d.]+) px");

  private CalibrationBenchmark() {}

  public static void main(String[] words) throws IOException {
    Arguments arguments = Arguments.of(words);
    Path folder = Files.createDirectories(arguments.path(0));
    int cameras = arguments.option("cameras", 8);
    int width = arguments.option("width", 960);
    int stepDegrees = arguments.option("degrees", 10);
    BoardFilm film =
        new BoardFilm(
            cameras, stepDegrees, new Size(width, width * 9 / 16), 30, arguments.option("seed", 1));
    Path rig = folder.resolve("rig.yaml");
    if (!Files.exists(rig)) {
      film.write(folder, 15);
    }
    CommandResult result =
        ringside("rig", "calibrate", folder, "--paper=A0", "-o", rig, "--overwrite").succeeded();
    System.out.print(result.out() + result.err());
    BoardFilm.Errors errors = film.errorsOf(RigFile.read(rig));
    Table table = new Table("%d cameras, %d degrees apart".formatted(cameras, stepDegrees));
    table.figure(
        "Reprojection",
        ERROR_COLUMN
            .matcher(result.out())
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .max()
            .orElseThrow(),
        "px");
    table.figure("Rotation", errors.degrees(), "degrees");
    table.figure("Position", 100 * errors.shareOfRadius(), "% of the radius");
    table.figure("Offset", errors.offsetMs(), "ms");
  }
}
