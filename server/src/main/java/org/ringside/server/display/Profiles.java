package org.ringside.server.display;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.proto.Display;
import org.ringside.proto.Track;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.YamlFile;

/** The profiles that are built in, and those in users' files. */
public final class Profiles {
  private static final double USUAL_FPS = 15;
  private static final double LOOKING_GLASS_CONE_DEGREES = 40;

  /** The display of the pre-filtering paper, which gives neither its cone nor its lenses. */
  public static final Profile EIGHT_VIEW =
      new Profile(
          "eight-view",
          8,
          new Size(640, 384),
          640 / 384.0,
          14,
          null,
          4,
          false,
          new Display.Lenticular(8 / 3.0, 1 / 3.0, 0),
          USUAL_FPS);

  private static final List<Profile> BUILT_IN =
      List.of(
          EIGHT_VIEW,
          lookingGlass("portrait", 8, 6, new Size(420, 560), 3 / 4.0),
          lookingGlass("go", 11, 6, new Size(372, 682), 9 / 16.0),
          lookingGlass("16", 5, 9, new Size(818, 454), 16 / 9.0));

  private static final int VERSION = 1;
  private static final int MAX_VIEWS = 128;
  private static final int LEAST_SIDE_PX = 16;
  private static final double MAX_CONE_DEGREES = 90;

  /** H.264's highest level. */
  private static final int MAX_QUILT_SIDE_PX = 8192;

  private static final int MAX_QUILT_PIXELS = 35_000_000;

  /** A browser needs two decoders for each view that has a track of its own. */
  private static final int MAX_SEPARATE_VIEWS = 16;

  private static final int MAX_SEPARATE_PIXELS = 8_400_000;
  private static final List<String> KEYS =
      List.of(
          "version",
          "name",
          "views",
          "size",
          "aspect",
          "cone",
          "focus",
          "quilt",
          "lenticular",
          "fps");

  private Profiles() {}

  private static Profile lookingGlass(
      String model, int columns, int rows, Size size, double aspect) {
    return new Profile(
        "looking-glass-" + model,
        columns * rows,
        size,
        aspect,
        LOOKING_GLASS_CONE_DEGREES,
        null,
        columns,
        true,
        null,
        USUAL_FPS);
  }

  /** A built-in profile's name, or a profile file's path. */
  public static Profile find(String nameOrFile) {
    List<String> names = BUILT_IN.stream().map(Profile::name).toList();
    int index = names.indexOf(nameOrFile.strip().toLowerCase(Locale.ROOT));
    if (index >= 0) {
      return BUILT_IN.get(index);
    }
    if (nameOrFile.isBlank() || !Files.exists(Path.of(nameOrFile))) {
      throw new InputException(
          "the display %s is neither a profile file nor built in. The built-in ones are %s."
              .formatted(Value.quote(nameOrFile), String.join(", ", names)));
    }
    return YamlFile.read(Path.of(nameOrFile), Profiles::read);
  }

  private static Profile read(Value file) {
    Fields fields = new Fields(file);
    if (fields.has("version") && fields.required("version").number() != VERSION) {
      throw fields
          .required("version")
          .invalid("must be " + VERSION + " for this Ringside. Use a newer one.");
    }
    fields.allowing(KEYS);
    boolean tiled = fields.has("quilt");
    Quilt quilt = tiled ? quilt(fields) : separateViews(fields);
    Size size = quilt.tile();
    return new Profile(
        name(file, fields),
        quilt.columns() * quilt.rows(),
        size,
        fields.has("aspect")
            ? between(fields.required("aspect"), 0.1, 10)
            : (double) size.width() / size.height(),
        between(fields.required("cone"), 0.1, MAX_CONE_DEGREES),
        fields.optional("focus", Profiles::focus),
        quilt.columns(),
        tiled,
        fields.optional("lenticular", Profiles::lenticular),
        fields.has("fps") ? between(fields.required("fps"), 1, 120) : USUAL_FPS);
  }

  private static String name(Value file, Fields fields) {
    if (!fields.has("name")) {
      String stem = String.valueOf(file.file().getFileName()).replaceFirst("\\.[^.]*$", "");
      String plain = composed(stem).replaceAll("[^\\p{L}\\p{N}._-]+", "-");
      return isUsable(plain) ? plain : "display";
    }
    Value name = fields.required("name");
    if (!isUsable(composed(name.text()))) {
      throw name.invalid(
          "cannot be %s. Use up to 40 letters, digits, dots and hyphens, and no other rendition's name."
              .formatted(Value.quote(name.text())));
    }
    return composed(name.text());
  }

  /** macOS writes a letter and its accent apart. */
  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  private static boolean isUsable(String name) {
    return name.matches("[\\p{L}\\p{N}._-]{1,40}")
        && !List.of(Track.MULTIVIEW, Track.PLAIN, Track.HALF, Track.ARCHIVE, "sound")
            .contains(name);
  }

  private static Quilt quilt(Fields fields) {
    Value grid = fields.required("quilt");
    List<Value> sides = grid.items("[8, 6]");
    if (sides.size() != 2) {
      throw grid.invalid("needs its columns and rows, like [8, 6].");
    }
    Quilt quilt =
        new Quilt(
            size(fields), sides.get(0).integer(1, MAX_VIEWS), sides.get(1).integer(1, MAX_VIEWS));
    int tiles = quilt.columns() * quilt.rows();
    if (tiles < 2 || tiles > MAX_VIEWS) {
      throw grid.invalid("has %d tiles. Give it from 2 to %d.".formatted(tiles, MAX_VIEWS));
    }
    if (fields.has("views") && fields.required("views").integer(2, MAX_VIEWS) != tiles) {
      throw fields
          .required("views")
          .invalid("differs from the quilt's " + tiles + " tiles. Leave it out.");
    }
    if (!isCodable(quilt)) {
      throw grid.invalid(
          "would be %s, and H.264 takes %d pixels a side and %d million in all. `size` is one view's; make it smaller."
              .formatted(quilt.size(), MAX_QUILT_SIDE_PX, MAX_QUILT_PIXELS / 1_000_000));
    }
    return quilt;
  }

  private static Quilt separateViews(Fields fields) {
    Value count = fields.required("views");
    Quilt quilt = Quilt.holding(count.integer(2, MAX_VIEWS), size(fields));
    int views = quilt.columns() * quilt.rows();
    if (views > MAX_SEPARATE_VIEWS
        || (long) views * quilt.tile().area() > MAX_SEPARATE_PIXELS
        || !isCodable(quilt)) {
      throw count.error(
          "%d views of %s are too many for a track each: the most are %d, with 8.4 million pixels in all. Add `quilt: [COLUMNS, ROWS]`."
              .formatted(views, quilt.tile(), MAX_SEPARATE_VIEWS));
    }
    return quilt;
  }

  static boolean isCodable(Quilt quilt) {
    Size whole = quilt.size();
    return Math.max(whole.width(), whole.height()) <= MAX_QUILT_SIDE_PX
        && whole.area() <= MAX_QUILT_PIXELS;
  }

  private static Size size(Fields fields) {
    Value value = fields.required("size");
    Size size = value.size();
    if (size.width() % 2 + size.height() % 2 > 0
        || Math.min(size.width(), size.height()) < LEAST_SIDE_PX) {
      throw value.invalid(
          "is %s. Give one view's size in even numbers, from %d up."
              .formatted(size, LEAST_SIDE_PX));
    }
    return size;
  }

  private static @Nullable Double focus(Value value) {
    return value.text().strip().equalsIgnoreCase("auto") ? null : value.positiveNumber();
  }

  private static Display.Lenticular lenticular(Value value) {
    Fields fields = new Fields(value).allowing(List.of("pitch", "slope", "offset"));
    Value pitch = fields.required("pitch");
    if (Math.abs(pitch.number()) < 0.5 || Math.abs(pitch.number()) > 1000) {
      throw pitch.invalid("is the pixels from one lens to the next, from 0.5 to 1000.");
    }
    return new Display.Lenticular(
        pitch.number(),
        fields.has("slope") ? between(fields.required("slope"), -10, 10) : 0,
        fields.has("offset") ? between(fields.required("offset"), -1e4, 1e4) : 0);
  }

  private static double between(Value value, double least, double most) {
    if (value.number() < least || value.number() > most) {
      throw value.invalid(
          "must be from %s to %s, but is %s."
              .formatted(Quilt.decimal(least), Quilt.decimal(most), Value.quote(value.text())));
    }
    return value.number();
  }
}
