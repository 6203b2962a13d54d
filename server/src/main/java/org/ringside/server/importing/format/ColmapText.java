package org.ringside.server.importing.format;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.server.textfile.Value;

/** COLMAP's cameras.txt and images.txt. */
final class ColmapText {
  private static final int WORDS_BEFORE_PARAMETERS = 4;
  private static final int WORDS_BEFORE_NAME = 9;
  private static final int WORDS_PER_POINT = 3;

  private ColmapText() {}

  static void read(Path cameras, Path images, Colmap model) {
    try (Words words = new Words(cameras, Colmap.MAX_MEBIBYTES)) {
      for (List<Value> line = words.nextLine(); !line.isEmpty(); line = words.nextLine()) {
        readLens(line, model);
      }
    }
    // An image's second line, its points, may be empty, and editors add and drop empty lines.
    try (Words words = new Words(images, Colmap.MAX_MEBIBYTES)) {
      boolean afterImage = false;
      for (List<Value> line = words.nextLine(); !line.isEmpty(); line = words.nextLine()) {
        afterImage = !(afterImage && isPoints(line, words.wasCut()));
        if (afterImage) {
          readImage(line, model);
        }
      }
    }
  }

  private static void readLens(List<Value> line, Colmap model) {
    Value place = line.get(0);
    if (line.size() <= WORDS_BEFORE_PARAMETERS) {
      throw place.error("a camera's line must be CAMERA_ID MODEL WIDTH HEIGHT PARAMS[].");
    }
    ColmapModel kind = ColmapModel.named(line.get(1));
    double[] parameters = Words.numbers(line.subList(WORDS_BEFORE_PARAMETERS, line.size()));
    if (parameters.length != kind.parameterCount()) {
      throw place.error(
          "%s takes %d parameters, but there are %d."
              .formatted(kind, kind.parameterCount(), parameters.length));
    }
    Size size = place.named("the size").size(line.get(2).number(), line.get(3).number());
    model.addLens(id(place), kind, size, parameters, place);
  }

  private static boolean isPoints(List<Value> line, boolean cut) {
    boolean startsAsImage =
        line.size() > WORDS_BEFORE_NAME
            && (!line.get(WORDS_BEFORE_NAME).isNumber()
                || (line.subList(1, 5).stream().allMatch(Value::isNumber)
                    && Colmap.isUnitQuaternion(Words.numbers(line.subList(1, 5)))));
    // An image that has lost its name has three triples too, but no point's id third.
    return !startsAsImage
        && (cut || line.size() % WORDS_PER_POINT == 0)
        && line.size() >= WORDS_PER_POINT
        && line.get(2).text().matches("-?\\d+(\\.0*)?|\\S+[eE]\\+\\d+");
  }

  private static void readImage(List<Value> line, Colmap model) {
    Value place = line.get(0);
    if (line.size() <= WORDS_BEFORE_NAME) {
      throw place.error(
          "an image's line must be IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, and the next one"
              + " its points in threes. Is the file cut short?");
    }
    String name = Words.joined(line.subList(WORDS_BEFORE_NAME, line.size()));
    model.addImage(name, id(line.get(8)), Words.numbers(line.subList(1, 8)), place);
  }

  private static long id(Value word) {
    return word.named("a camera's id").integer(0, Integer.MAX_VALUE);
  }
}
