package org.ringside.server.importing.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Size;
import org.ringside.server.textfile.TextFile;
import org.ringside.server.textfile.Value;

/** LLFF's poses_bounds.npy. Its rows have no names, and follow the sorted names of the pictures. */
final class Llff {
  private static final int MAX_MEBIBYTES = 2;
  private static final int COLUMNS = 17;
  private static final int VERSION_AT = 6;
  private static final Pattern TYPE = Pattern.compile("'descr': *+'([<>=])f([48])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *+\\((\\d{1,6})L?, *+17L?,?\\)");

  private Llff() {}

  static void read(Calibration calibration) {
    Value place = Value.word(calibration.file(), 0, "the file", "");
    double near = Double.POSITIVE_INFINITY;
    double far = 0;
    for (double[] row : rows(place)) {
      String name = String.format(Locale.ROOT, "cam%02d", calibration.cameras().size());
      Value own = place.ownedBy("row " + calibration.cameras().size());
      Size size = own.named("its size").size(Math.rint(row[9]), Math.rint(row[4]));
      // The columns are down, right, back, the centre, and then height, width and focal length.
      Pose pose =
          Pose.ofAxes(
              Numbers.column(row, 1, 5),
              Numbers.column(row, 0, 5),
              Numbers.column(row, 2, 5).times(-1),
              Numbers.column(row, 3, 5),
              own);
      Optics optics =
          Optics.fromCorner(
              row[14], row[14], size.width() / 2.0, size.height() / 2.0, 0, Distortion.NONE);
      calibration.add(new FoundCamera(name, place, size, unused -> optics, pose));
      near = Math.min(near, row[15]);
      far = Math.max(far, row[16]);
    }
    if (near > 0 && far > near) {
      calibration.setDepthRange(new DepthRange(near, place.bounded(far)));
    }
  }

  private static double[][] rows(Value place) {
    ByteBuffer bytes =
        ByteBuffer.wrap(TextFile.bytes(place.file(), MAX_MEBIBYTES)).order(ByteOrder.LITTLE_ENDIAN);
    String header = header(bytes);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !shape.find()) {
      throw place.error(
          "LLFF's poses are a NumPy array of N×17 floats, but this holds %s."
              .formatted(Value.quote(header.strip())));
    }
    int count = Integer.parseInt(shape.group(1));
    int width = Integer.parseInt(type.group(2));
    if (bytes.remaining() < count * COLUMNS * width) {
      throw place.invalid("is cut short. Copy or export it again.");
    }
    bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    boolean byColumns = header.contains("True");
    double[][] rows = new double[count][COLUMNS];
    for (int i = 0; i < count * COLUMNS; i++) {
      rows[byColumns ? i % count : i / COLUMNS][byColumns ? i / count : i % COLUMNS] =
          width == Double.BYTES ? bytes.getDouble() : bytes.getFloat();
    }
    return rows;
  }

  /** Empty if there is none. From version 2 on, its length takes four bytes. */
  private static String header(ByteBuffer bytes) {
    if (bytes.remaining() < VERSION_AT + 2 + Integer.BYTES) {
      return "";
    }
    bytes.position(VERSION_AT + 2);
    int length = bytes.get(VERSION_AT) == 1 ? bytes.getChar() : bytes.getInt();
    byte[] text = new byte[Math.max(0, Math.min(length, bytes.remaining()))];
    bytes.get(text);
    return new String(text, StandardCharsets.ISO_8859_1);
  }
}
