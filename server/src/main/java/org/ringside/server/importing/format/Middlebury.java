package org.ringside.server.importing.format;

import java.util.List;
import org.ringside.model.geometry.Distortion;
import org.ringside.server.textfile.Value;

/** A count, and then a line for each view: its file, K, R and t. */
final class Middlebury {
  static final int WORDS_PER_VIEW = 1 + 9 + 9 + 3;

  private static final int MAX_MEBIBYTES = 2;

  private Middlebury() {}

  static void read(Calibration calibration) {
    try (Words words = new Words(calibration.file(), MAX_MEBIBYTES)) {
      List<Value> first = words.nextLine();
      boolean counted = first.size() == 1;
      for (List<Value> line = counted ? words.nextLine() : first;
          !line.isEmpty();
          line = words.nextLine()) {
        calibration.add(view(line));
      }
      int count = calibration.cameras().size();
      if (counted && first.get(0).number() != count) {
        calibration.warn(
            "The file announces %s views, but lists %d.".formatted(first.get(0).text(), count));
      }
    }
  }

  private static FoundCamera view(List<Value> line) {
    Value place = line.get(0);
    int nameWords = line.size() - WORDS_PER_VIEW + 1;
    if (nameWords < 1 || (nameWords > 1 && line.get(nameWords - 1).isNumber())) {
      throw place.error("a view needs a name and 21 numbers: 9 of K, 9 of R and 3 of t.");
    }
    String name = Words.joined(line.subList(0, nameWords));
    double[] numbers = Words.numbers(line.subList(nameWords, line.size()));
    Optics optics = Optics.ofMatrix(numbers, Distortion.NONE, place);
    Pose pose =
        Pose.ofTranslation(Numbers.matrix(numbers, 9, 3), Numbers.vector(numbers, 18), place);
    return new FoundCamera(name, place, null, size -> optics, pose)
        .withColour(new Footage(name, null));
  }
}
