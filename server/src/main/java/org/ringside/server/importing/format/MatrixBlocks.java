package org.ringside.server.importing.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.server.textfile.Value;

/**
 * Blocks of a name, K, two lens terms and a 3×4 matrix. VSRS ends each row with the camera's
 * centre; Microsoft ends it with the translation, and counts y upwards.
 */
final class MatrixBlocks {
  private static final int MAX_MEBIBYTES = 2;
  private static final int NUMBERS = 9 + 2 + 12;
  private static final Size MICROSOFT_SIZE = new Size(1024, 768);

  /**
   * Microsoft published these beside its two data sets. Each is known by its name or first lens.
   */
  private record DataSet(String name, double firstFocalPx, DepthRange worldZ) {}

  private static final List<DataSet> DATA_SETS =
      List.of(
          new DataSet("ballet", 1918.27, new DepthRange(42, 130)),
          new DataSet("breakdanc", 1884.19, new DepthRange(44, 120)));

  private final Calibration calibration;
  private @Nullable DataSet dataSet;

  private MatrixBlocks(Calibration calibration) {
    this.calibration = calibration;
  }

  static void read(Calibration calibration) {
    MatrixBlocks blocks = new MatrixBlocks(calibration);
    try (Words words = new Words(calibration.file(), MAX_MEBIBYTES)) {
      for (List<Value> line = words.nextLine(); !line.isEmpty(); line = words.nextLine()) {
        if (!isLastRowOfFour(line)) {
          blocks.readCamera(line, words);
        }
      }
    }
  }

  private static boolean isLastRowOfFour(List<Value> line) {
    return line.stream().allMatch(Value::isNumber)
        && Arrays.equals(
            DoubleStream.of(Words.numbers(line)).map(Math::abs).toArray(),
            new double[] {0, 0, 0, 1});
  }

  private void readCamera(List<Value> heading, Words words) {
    String name = Words.joined(heading);
    Value place = heading.get(0).ownedBy("camera " + Value.quote(name));
    List<Value> body = new ArrayList<>();
    for (List<Value> line = heading; body.size() < NUMBERS && !line.isEmpty(); ) {
      line = words.nextLine();
      body.addAll(line);
    }
    double[] numbers = Words.numbers(body);
    if (numbers.length != NUMBERS || (heading.size() > 1 && heading.get(0).isNumber())) {
      throw place.error(
          "a camera's name must be followed by a 3×3 matrix, two numbers and a 3×4 matrix. Look"
              + " for a missing or an extra number.");
    }
    if (numbers[9] != 0 || numbers[10] != 0) {
      calibration.warn(
          "The two lens terms of each camera are ignored, as the format's own tools do.");
    }
    Optics optics = Optics.ofMatrix(numbers, Distortion.NONE, place);
    Mat3 rotation = Numbers.matrix(numbers, 11, 4);
    Vec3 lastColumn = Numbers.column(numbers, 14, 4);
    calibration.add(
        calibration.format() == Format.VSRS
            ? new FoundCamera(
                name, place, null, size -> optics, Pose.ofCentre(rotation, lastColumn, place))
            : microsoft(name, optics.intrinsics(), rotation, lastColumn, place));
  }

  /** Mirrors y in the picture and in the world, since either alone would leave a reflection. */
  private FoundCamera microsoft(
      String index, Intrinsics k, Mat3 rotation, Vec3 translation, Value place) {
    if (calibration.cameras().isEmpty()) {
      String file = String.valueOf(calibration.file().getFileName()).toLowerCase(Locale.ROOT);
      dataSet =
          DATA_SETS.stream()
              .filter(
                  set -> file.contains(set.name()) || Math.abs(k.fx() - set.firstFocalPx()) < 1e-3)
              .findFirst()
              .orElse(null);
      if (dataSet != null) {
        calibration.setFps(15);
      }
    }
    Mat3 flip = new Mat3(new Vec3(1, 0, 0), new Vec3(0, -1, 0), new Vec3(0, 0, 1));
    calibration.setUsualSize(MICROSOFT_SIZE);
    return new FoundCamera(
            place.isNumber() ? "cam" + index : index,
            place,
            null,
            size ->
                new Optics(
                    new Intrinsics(
                        k.fx(), k.fy(), k.ox(), size.height() - 1 - k.oy(), 0 - k.skew()),
                    Distortion.NONE),
            Pose.ofTranslation(flip.times(rotation).times(flip), flip.times(translation), place))
        .withDepth(
            Footage.UNSTATED,
            dataSet == null ? null : DepthMeaning.inverse(dataSet.worldZ(), Measure.WORLD_Z));
  }
}
