package org.ringside.server.calibration.alignment;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;

/** What a PLY file says of itself. */
record PlyHeader(String format, List<Element> elements) {
  private static final int MOST_LINES = 10_000;

  /** The types of number, with the names that the format has had for them. */
  enum Type {
    INT8(1, "char"),
    UINT8(1, "uchar"),
    INT16(2, "short"),
    UINT16(2, "ushort"),
    INT32(4, "int"),
    UINT32(4, "uint"),
    INT64(8, "long"),
    UINT64(8, "ulong"),
    FLOAT32(4, "float"),
    FLOAT64(8, "double");

    final int bytes;
    private final String oldName;

    Type(int bytes, String oldName) {
      this.bytes = bytes;
      this.oldName = oldName;
    }

    double read(ByteBuffer from) {
      return switch (this) {
        case INT8 -> from.get(0);
        case UINT8 -> Byte.toUnsignedInt(from.get(0));
        case INT16 -> from.getShort(0);
        case UINT16 -> from.getChar(0);
        case INT32 -> from.getInt(0);
        case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(0));
        case INT64, UINT64 -> (double) from.getLong(0);
        case FLOAT32 -> from.getFloat(0);
        case FLOAT64 -> from.getDouble(0);
      };
    }
  }

  /** A list has a {@code lengthType}. */
  record Property(String name, Type type, @Nullable Type lengthType) {}

  record Element(String name, long count, List<Property> properties) {
    boolean isVertices() {
      return name.equals("vertex");
    }

    /** Where x, y and z are among the properties; −1 for one that is missing. */
    int[] axes() {
      List<String> names =
          properties.stream().map(each -> each.lengthType() == null ? each.name() : "").toList();
      return Stream.of("x", "y", "z").mapToInt(names::indexOf).toArray();
    }
  }

  /** Takes lines up to the header's last. They are null at the file's end. */
  static PlyHeader read(Path file, Supplier<@Nullable String> lines) {
    String format = "";
    List<Element> elements = new ArrayList<>();
    boolean begun = false;
    for (int number = 1; number <= MOST_LINES; number++) {
      String line = lines.get();
      if (line == null) {
        break;
      }
      List<String> words = words(line.toLowerCase(Locale.ROOT));
      if (words.isEmpty()) {
        continue;
      }
      String place = file + ", line " + number;
      if (!begun && !words.equals(List.of("ply"))) {
        break;
      }
      begun = true;
      switch (words.get(0)) {
        case "format" -> format = words.size() > 1 ? words.get(1) : "";
        case "element" -> elements.add(element(words, place));
        case "property" -> {
          if (elements.isEmpty()) {
            throw damaged(place, "a property comes before any element");
          }
          elements.get(elements.size() - 1).properties().add(property(words, place));
        }
        case "end_header" -> {
          return checked(new PlyHeader(format, elements), file);
        }
        default -> {} // Comments, under whatever name.
      }
    }
    throw begun
        ? damaged(file.toString(), "the header has no end_header line")
        : new InputException(
            file + " is not a PLY file: it does not begin with \"ply\". Export the points as PLY.");
  }

  /** None for a blank line, and none after a #. */
  static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    StringTokenizer tokens = new StringTokenizer(line, " \t\r\f\u00a0\ufeff");
    while (tokens.hasMoreTokens()) {
      String word = tokens.nextToken();
      if (word.startsWith("#")) {
        break;
      }
      words.add(word);
    }
    return words;
  }

  static InputException damaged(String place, String cause) {
    return new InputException(place + ": " + cause + ". Export the PLY file again.");
  }

  private static PlyHeader checked(PlyHeader header, Path file) {
    if (!List.of("ascii", "binary_little_endian", "binary_big_endian").contains(header.format)) {
      throw damaged(
          file.toString(), "the format is not ascii, binary_little_endian or binary_big_endian");
    }
    if (header.elements.stream()
        .filter(Element::isVertices)
        .findFirst()
        .filter(vertices -> Arrays.stream(vertices.axes()).allMatch(axis -> axis >= 0))
        .isEmpty()) {
      throw damaged(file.toString(), "there is no vertex element with properties x, y and z");
    }
    return header;
  }

  private static Element element(List<String> words, String place) {
    if (words.size() != 3 || !words.get(2).matches("[0-9]{1,15}")) {
      throw damaged(place, "an element needs a name and a count");
    }
    return new Element(words.get(1), Long.parseLong(words.get(2)), new ArrayList<>());
  }

  private static Property property(List<String> words, String place) {
    if (words.size() >= 5 && words.get(1).equals("list")) {
      return new Property(words.get(4), type(words.get(3), place), type(words.get(2), place));
    }
    if (words.size() < 3) {
      throw damaged(place, "a property needs a type and a name");
    }
    return new Property(words.get(2), type(words.get(1), place), null);
  }

  private static Type type(String name, String place) {
    return Stream.of(Type.values())
        .filter(type -> type.oldName.equals(name) || type.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                damaged(place, "the property's type is not one of PLY's, such as float or uchar"));
  }
}
