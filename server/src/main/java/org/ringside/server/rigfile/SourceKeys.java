package org.ringside.server.rigfile;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.Connection.Clock;
import org.ringside.model.rig.Connection.Transport;
import org.ringside.model.rig.RawFormat;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.model.rig.Tile;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.Value;

/** The key {@code source} and those beside it, in a camera, its depth or the rig's audio. */
final class SourceKeys {
  static final List<String> RAW_KEYS = List.of("size", "pixel_format");

  private static final List<String> CONNECTION_KEYS =
      List.of("user", "password", "secret", "push", "transport", "clock");
  private static final int MAX_OFFSET_MS = 3_600_000;
  private static final int MAX_MOSAIC_SIDE = 16_384;

  private SourceKeys() {}

  /** Those of a source of pictures, after {@code others}. */
  static List<String> after(List<String> others) {
    return Stream.of(
            others, List.of("source", "offset_ms", "tile", "mosaic", "raw"), CONNECTION_KEYS)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Raw frames are of the camera's size and the rig's rate, unless keys or their name differ. */
  static Source pictures(Fields fields, Size cameraSize, double fps) {
    Source source = source(fields);
    if (!fields.has("raw") && (source.isUrl() || !RawFormat.isRaw(source.location()))) {
      return source;
    }
    Size size = Objects.requireNonNullElse(RawFormat.sizeInName(source.location()), cameraSize);
    String pixelFormat = RawFormat.pixelFormatInName(source.location());
    if (fields.has("raw")) {
      Fields raw = new Fields(fields.required("raw")).allowing(RAW_KEYS);
      size = raw.has("size") ? raw.required("size").size() : size;
      if (raw.has("pixel_format")) {
        pixelFormat = Spelling.choose(raw.required("pixel_format"), RawFormat.PIXEL_FORMATS);
      }
    }
    return source.withRaw(new RawFormat(size, pixelFormat, fps));
  }

  private static Source source(Fields fields) {
    Source plain = plainSource(fields.required("source"));
    return new Source(
        plain.location(),
        plain.folder(),
        new Connection(
            secret(fields, "user"),
            secret(fields, "password"),
            secret(fields, "secret"),
            fields.has("push") && fields.required("push").isTrue(),
            choice(fields, "transport", Transport.values()),
            choice(fields, "clock", Clock.values())),
        fields.has("tile") ? tile(fields) : null,
        offsetMs(fields));
  }

  static RigAudio audio(Value value, List<RigCamera> cameras) {
    List<String> names = cameras.stream().map(RigCamera::name).toList();
    if (value.isScalar()) {
      return names.contains(value.text().strip())
          ? new RigAudio.OfCamera(value.text().strip(), 0)
          : new RigAudio.OfSource(plainSource(value));
    }
    Fields fields = new Fields(value);
    if (fields.has("camera") && fields.has("source")) {
      throw value.invalid("takes either \"camera\" or \"source\". Remove one.");
    }
    if (!fields.has("camera")) {
      List<String> keys = new ArrayList<>(after(List.of("camera")));
      keys.removeAll(List.of("tile", "mosaic", "raw"));
      return new RigAudio.OfSource(source(fields.allowing(keys)));
    }
    Value camera = fields.allowing(List.of("camera", "offset_ms")).required("camera");
    String name = camera.text().strip();
    if (!names.contains(name)) {
      throw camera.error(
          "audio is to come from %s, but no camera has that name. %s"
              .formatted(Value.quote(name), Spelling.advice(name, names)));
    }
    return new RigAudio.OfCamera(name, offsetMs(fields));
  }

  static Source plainSource(Value value) {
    if (value.text().strip().chars().anyMatch(Character::isISOControl)) {
      throw value.invalid(
          "holds a control character. Put a path with backslashes in 'single quotes'.");
    }
    Source source = new Source(value.text().strip(), RigFile.folderOf(value.file()).toString());
    String typed = source.location();
    // A path from Windows finds its file on other systems too.
    boolean foreign =
        typed.contains("\\") && !source.isUrl() && !new File(source.folder(), typed).exists();
    return foreign ? new Source(typed.replace('\\', '/'), source.folder()) : source;
  }

  /** Unquoted, a password that starts with #, ! or & is no value at all to YAML. */
  private static @Nullable String secret(Fields fields, String key) {
    if (fields.mentions(key) && !(fields.has(key) && fields.required(key).isScalar())) {
      throw fields.required(key).invalid("has no text. Put it in 'single quotes', or remove it.");
    }
    return fields.optional(key, Value::text);
  }

  /** The first choice is the default. */
  static <T extends Enum<T>> T choice(Fields fields, String key, T[] choices) {
    List<String> words = Arrays.stream(choices).map(SourceKeys::word).toList();
    return choices[
        fields.has(key) ? words.indexOf(Spelling.choose(fields.required(key), words)) : 0];
  }

  static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static double offsetMs(Fields fields) {
    double offsetMs = Objects.requireNonNullElse(fields.optional("offset_ms", Value::number), 0.0);
    if (Math.abs(offsetMs) > MAX_OFFSET_MS) {
      throw fields.required("offset_ms").invalid("is more than an hour. Give milliseconds.");
    }
    return offsetMs;
  }

  private static Tile tile(Fields fields) {
    Value value = fields.required("tile");
    Size mosaic = fields.optional("mosaic", SourceKeys::mosaic);
    int[] numbers = wholeNumbers(value, "[x, y, width, height]");
    boolean cell = numbers.length == 2 && mosaic != null;
    if (!cell && (numbers.length != 4 || numbers[2] == 0 || numbers[3] == 0)) {
      throw value.invalid(
          "must be [x, y, width, height], or [column, row] beside \"mosaic: [columns, rows]\".");
    }
    Tile tile =
        new Tile(numbers[0], numbers[1], cell ? 1 : numbers[2], cell ? 1 : numbers[3], mosaic);
    if (mosaic != null && !tile.liesWithin(mosaic)) {
      throw value.invalid("lies outside its mosaic of " + mosaic + ". Count from 0.");
    }
    return tile;
  }

  private static Size mosaic(Value value) {
    int[] sides = wholeNumbers(value, "[2, 2]");
    if (sides.length != 2 || sides[0] == 0 || sides[1] == 0) {
      throw value.invalid("must be [columns, rows], or [width, height] in the unit of \"tile\".");
    }
    return new Size(sides[0], sides[1]);
  }

  private static int[] wholeNumbers(Value value, String example) {
    double[] numbers = value.numbers(example);
    if (Arrays.stream(numbers).anyMatch(n -> n != Math.rint(n) || n < 0 || n > MAX_MOSAIC_SIDE)) {
      throw value.invalid("needs whole numbers from 0 to " + MAX_MOSAIC_SIDE + ".");
    }
    return Arrays.stream(numbers).mapToInt(n -> (int) n).toArray();
  }
}
