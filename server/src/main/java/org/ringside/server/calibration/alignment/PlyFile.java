package org.ringside.server.calibration.alignment;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.alignment.PlyHeader.Element;
import org.ringside.server.calibration.alignment.PlyHeader.Property;
import org.ringside.server.textfile.TextFile;
import org.ringside.server.textfile.TextLines;

/** Reads the vertices of a PLY file, whatever else it holds. */
public final class PlyFile {
  private static final int MOST_MEBIBYTES = 8192;
  private static final int LONGEST_LINE = 1 << 16;

  /** Of more, a random choice is kept: alignment works on far fewer. */
  private static final int MOST_POINTS = 400_000;

  private static final double FARTHEST = 1e30;

  private static final Pattern BINARY = Pattern.compile("(?im)^\\s*format\\s+binary");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)[-+]?(nan(\\(\\w*\\))?|inf(inity)?|1\\.#(qnan|ind|inf)0*)");

  private final Path file;
  private final List<Vec3> points = new ArrayList<>();
  private final Random choice = new Random(1);

  /** Gives the values of one item of an element; NaN stands for each list. */
  private interface Items {
    double[] next(Element element) throws IOException;
  }

  private PlyFile(Path file) {
    this.file = file;
  }

  /** Scanners mark a miss with NaN, infinity or the largest float. Those points are left out. */
  public static List<Vec3> read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a PLY file.");
    }
    PlyFile reader = new PlyFile(file);
    try (InputStream in = TextFile.open(file, MOST_MEBIBYTES)) {
      in.mark(LONGEST_LINE);
      String start = new String(in.readNBytes(LONGEST_LINE), StandardCharsets.ISO_8859_1);
      in.reset();
      if (BINARY.matcher(start).find()) {
        reader.readBinary(
            new DataInputStream(in), !start.split("(?i)end_header", 2)[0].contains("\n"));
      } else {
        reader.readText();
      }
    } catch (EOFException e) {
      throw PlyHeader.damaged(
          file.toString(), "it ends before all the vertices that its header promises");
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    return reader.points;
  }

  private void readText() throws IOException {
    try (TextLines lines = TextFile.lines(file, MOST_MEBIBYTES, LONGEST_LINE)) {
      PlyHeader header = PlyHeader.read(file, lines::next);
      if (!header.format().equals("ascii")) {
        throw PlyHeader.damaged(file.toString(), "it is binary, but has been saved as text");
      }
      readElements(header, element -> textItem(element, lines));
    }
  }

  private void readBinary(DataInputStream in, boolean linesEndInReturn) throws IOException {
    PlyHeader header = PlyHeader.read(file, () -> headerLine(in, linesEndInReturn ? '\r' : '\n'));
    ByteBuffer value =
        ByteBuffer.allocate(Long.BYTES)
            .order(
                header.format().equals("binary_big_endian")
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN);
    readElements(header, element -> binaryItem(element, in, value));
  }

  private void readElements(PlyHeader header, Items items) throws IOException {
    for (Element element : header.elements()) {
      int[] axes = element.axes();
      for (long i = 0; i < element.count() && !element.properties().isEmpty(); i++) {
        double[] values = items.next(element);
        if (element.isVertices() && choice.nextDouble() * element.count() < MOST_POINTS) {
          Vec3 point = new Vec3(values[axes[0]], values[axes[1]], values[axes[2]]);
          if (point.length() < FARTHEST) {
            points.add(point);
          }
        }
      }
      if (element.isVertices()) {
        return;
      }
    }
  }

  private double[] textItem(Element element, TextLines lines) throws EOFException {
    List<String> words = List.of();
    while (words.isEmpty() || words.get(0).equals("comment")) {
      String line = lines.next();
      if (line == null) {
        throw new EOFException();
      }
      words = PlyHeader.words(line);
    }
    double[] values = new double[element.properties().size()];
    if (!element.isVertices()) {
      return values;
    }
    long at = 0;
    for (int i = 0; i < values.length; i++, at++) {
      values[i] = at < words.size() ? number(words.get((int) at), lines) : 0;
      at += element.properties().get(i).lengthType() == null ? 0 : Math.max(0, (int) values[i]);
    }
    if (at != words.size()) {
      throw PlyHeader.damaged(
          file + ", line " + lines.number(),
          "a vertex has %d values where the header gives it %d".formatted(words.size(), at));
    }
    return values;
  }

  /** Values are parted by spaces alone, so a comma can only be a decimal one. */
  private double number(String word, TextLines lines) {
    String pointed = word.replace(',', '.').replace('\u2212', '-');
    if (NUMBER.matcher(pointed).matches() && !word.endsWith(",")) {
      return Double.parseDouble(pointed);
    }
    if (NO_NUMBER.matcher(pointed).matches()) {
      return Double.NaN;
    }
    throw PlyHeader.damaged(
        file + ", line " + lines.number(),
        "a vertex must be plain numbers with spaces between them");
  }

  private double[] binaryItem(Element element, DataInputStream in, ByteBuffer value)
      throws IOException {
    double[] values = new double[element.properties().size()];
    for (int i = 0; i < values.length; i++) {
      Property property = element.properties().get(i);
      PlyHeader.Type first =
          property.lengthType() == null ? property.type() : property.lengthType();
      in.readFully(value.array(), value.arrayOffset(), first.bytes);
      values[i] = first.read(value);
      if (property.lengthType() != null) {
        in.skipNBytes((long) (Math.max(0, values[i]) * property.type().bytes));
      }
    }
    return values;
  }

  private @Nullable String headerLine(InputStream in, char end) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int next = in.read(); next >= 0 && line.size() < LONGEST_LINE; next = in.read()) {
        if (next == end) {
          return line.toString(StandardCharsets.UTF_8);
        }
        line.write(next);
      }
      return null;
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
