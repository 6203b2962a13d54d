package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.calibration.Board;
import org.ringside.server.calibration.BoardPrint;
import org.ringside.server.calibration.Calibration;
import org.ringside.server.calibration.CalibrationReport;
import org.ringside.server.calibration.LensKind;
import org.ringside.server.calibration.Paper;
import org.ringside.server.calibration.Take;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description =
        "Solves lenses and poses from videos of a printed board carried through the scene. With --print, writes that board. With --distance, finds the poses of 360° cameras from the scene alone.")
final class RigCalibrateCommand implements Runnable {
  private static final Pattern SQUARES =
      Pattern.compile("\\s*(\\d{1,4})\\s*[xX×]\\s*(\\d{1,4})\\s*");
  private static final double LEAST_SQUARE_MM = 1;
  private static final double MOST_SQUARE_MM = 2000;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FOOTAGE",
      description =
          "For each camera, a video or a folder of photographs; or one folder that holds these.")
  List<Path> footage = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "RIG",
      description = "The rig file to write.")
  @Nullable Path output;

  @Option(names = "--print", paramLabel = "PDF", description = "Writes the board to print.")
  @Nullable Path print;

  @Option(
      names = "--paper",
      paramLabel = "NAME",
      description =
          "What the board is printed on: ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  Paper paper = Paper.A1;

  @Option(
      names = "--square-mm",
      paramLabel = "MM",
      description =
          "The side of a square, as measured on the print (default: what fills the paper).")
  @Nullable Double squareMm;

  @Option(
      names = "--squares",
      paramLabel = "CxR",
      description =
          "How many squares the board has, counting those at its edge (default: ${DEFAULT-VALUE}). A plain chessboard will do.")
  String squares = "9x6";

  @Option(
      names = "--lens",
      paramLabel = "KIND",
      description = "standard (the default), or fisheye for lenses wider than about 120 degrees.")
  LensKind lens = LensKind.STANDARD;

  @Option(names = "--overwrite", description = "Replaces the file to be written, if it exists.")
  boolean overwrite;

  @Option(names = "--json", description = "Prints JSON instead of a table.")
  boolean json;

  @Mixin SphereCalibrating spheres = new SphereCalibrating();

  @Override
  public void run() {
    Board board = board();
    if (print != null && footage.isEmpty()) {
      print(board, print);
    } else if (print == null && spheres.isAskedFor(footage)) {
      if (output == null) {
        throw new InputException("name the rig file to write, with -o rig.yaml.");
      }
      spheres.run(footage, new Output(output, overwrite), json, spec);
    } else if (print == null && !footage.isEmpty() && output != null) {
      calibrate(board, output);
    } else {
      throw new InputException(
          "first write the board with \"rig calibrate --print board.pdf\". Film it, and then run \"rig calibrate VIDEO... -o rig.yaml\". 360° cameras need --distance in place of a board.");
    }
  }

  private void print(Board board, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
      throw new InputException("cannot write " + file + ": the name of a board ends in .pdf.");
    }
    new Output(file, overwrite).requireWritable();
    OutputFile.write(file, BoardPrint.pdf(board, paper));
    spec.commandLine()
        .getOut()
        .printf(
            "%s: %s on %s paper. Print it at actual size, mount it flat, and give --square-mm as you measure it when you calibrate.%n",
            file, described(board), paper);
  }

  private void calibrate(Board board, Path file) {
    List<Take> takes = Take.of(footage);
    Inputs.refuseToReplace(
        takes.stream().flatMap(take -> take.files().stream()).toList(), List.of(file));
    new Output(file, overwrite).requireWritable();
    Calibration calibration;
    try (ProgressDisplay progress = new ProgressDisplay("Finding the board")) {
      calibration = Calibration.of(RigFile.defaultName(file), takes, board, lens, progress);
    }
    RigFile.write(
        calibration.rig(),
        file,
        "Calibrated, in metres, on "
            + described(board)
            + ". Each offset_ms holds for that footage only.");
    spec.commandLine()
        .getOut()
        .println(
            json
                ? CalibrationReport.json(calibration)
                : CalibrationReport.text(calibration)
                    + "\n\nWrote "
                    + file
                    + ", in metres for "
                    + described(board)
                    + ".");
    Warnings.print(spec, CalibrationReport.warnings(calibration));
  }

  private Board board() {
    Matcher counts = SQUARES.matcher(squares);
    if (!counts.matches()) {
      throw new InputException(
          "--squares takes two counts, such as 9x6, not \"%s\".".formatted(squares));
    }
    int first = Integer.parseInt(counts.group(1));
    int second = Integer.parseInt(counts.group(2));
    int columns = Math.max(first, second);
    int rows = Math.min(first, second);
    if (squareMm != null && !(squareMm >= LEAST_SQUARE_MM && squareMm <= MOST_SQUARE_MM)) {
      throw new InputException(
          "--square-mm takes millimetres, from 1 to 2000, not " + squareMm + ".");
    }
    return new Board(
        columns, rows, (squareMm == null ? paper.squareMm(columns, rows) : squareMm) / 1000);
  }

  private static String described(Board board) {
    return "%dx%d squares of %s mm"
        .formatted(board.columns(), board.rows(), BoardPrint.number(1000 * board.squareMetres()));
  }
}
