package org.ringside.server.importing.format;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.server.textfile.TextFile;
import org.ringside.server.textfile.Value;

/** COLMAP's cameras.bin and images.bin. No count in them is trusted with memory. */
final class ColmapBinary {
  private static final int POSE_NUMBERS = 7;
  private static final int POINT_BYTES = 24;
  private static final int MAX_NAME_BYTES = 4096;

  private interface Entry {
    void read(ColmapBinary in) throws IOException;
  }

  private final InputStream in;
  private final Value place;

  private ColmapBinary(InputStream in, Path file) {
    this.in = in;
    place = Value.word(file, 0, "the file", "");
  }

  static void read(Path cameras, Path images, Colmap model) {
    readAll(cameras, in -> in.readLens(model));
    readAll(images, in -> in.readImage(model));
  }

  private static void readAll(Path file, Entry entry) {
    try (InputStream in = TextFile.open(file, Colmap.MAX_MEBIBYTES)) {
      ColmapBinary reader = new ColmapBinary(in, file);
      for (long left = reader.count(); left > 0; left--) {
        entry.read(reader);
      }
      if (in.read() >= 0) {
        throw new EOFException();
      }
    } catch (EOFException e) {
      throw new InputException(file + " is cut short or damaged. Copy or export it again.", e);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private void readLens(Colmap model) throws IOException {
    int id = next(Integer.BYTES).getInt();
    ColmapModel kind = ColmapModel.numbered(next(Integer.BYTES).getInt(), place.file());
    Size size = place.named("a camera's size").size((double) count(), (double) count());
    model.addLens(id, kind, size, doubles(kind.parameterCount()), place);
  }

  private void readImage(Colmap model) throws IOException {
    in.skipNBytes(Integer.BYTES);
    double[] pose = doubles(POSE_NUMBERS);
    int lensId = next(Integer.BYTES).getInt();
    ByteArrayOutputStream name = new ByteArrayOutputStream();
    for (int letter = in.read(); letter != 0; letter = in.read()) {
      if (letter < 0 || name.size() == MAX_NAME_BYTES) {
        throw new EOFException();
      }
      name.write(letter);
    }
    in.skipNBytes(count() * POINT_BYTES);
    model.addImage(name.toString(StandardCharsets.UTF_8), lensId, pose, place);
  }

  private long count() throws IOException {
    long count = next(Long.BYTES).getLong();
    if (count < 0 || count > Integer.MAX_VALUE) {
      throw new EOFException();
    }
    return count;
  }

  private double[] doubles(int count) throws IOException {
    double[] numbers = new double[count];
    next(count * Double.BYTES).asDoubleBuffer().get(numbers);
    return numbers;
  }

  private ByteBuffer next(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
