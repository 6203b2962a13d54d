package org.ringside.proto.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The files of a recording. Each is named for its first frame, so a listing is an index. */
public final class Segments {
  static final byte[] MAGIC = "RINGSIDE".getBytes(US_ASCII);
  static final int FORMAT_VERSION = 1;
  static final int HEADER_BYTES = MAGIC.length + 1;

  private static final String SUFFIX = ".segment";
  private static final int LEAST_DIGITS = 8;
  private static final int MOST_DIGITS = 16;

  /** A server records into FOLDER/STREAM/TAKE. */
  private static final int TAKE_DEPTH = 2;

  private Segments() {}

  /** The segments in a folder, in order; anything else there is left out. */
  public static List<Path> in(Path folder) throws IOException {
    return Arrays.stream(firstFramesIn(folder)).mapToObj(frame -> file(folder, frame)).toList();
  }

  /** The folder itself if it is a recording, or else those that a server has recorded into it. */
  public static List<Path> recordingsIn(Path folder) {
    List<Path> found = new ArrayList<>();
    collect(folder, TAKE_DEPTH, found);
    return found;
  }

  private static void collect(Path folder, int depth, List<Path> found) {
    String[] names = folder.toFile().list();
    if (names == null) {
      return;
    }
    if (Stream.of(names).anyMatch(name -> firstFrameOf(name) >= 0)) {
      found.add(folder);
    } else if (depth > 0) {
      Stream.of(names)
          .filter(name -> !name.startsWith("."))
          .sorted()
          .forEach(name -> collect(folder.resolve(name), depth - 1, found));
    }
  }

  static Path file(Path folder, long firstFrame) {
    return folder.resolve(String.format(Locale.ROOT, "%08d%s", firstFrame, SUFFIX));
  }

  static long[] firstFramesIn(Path folder) throws IOException {
    File directory = folder.toFile();
    String[] names = directory.list();
    if (names == null) {
      throw new IOException(Files.isDirectory(folder) ? "it may not be listed" : "it has gone");
    }
    return Stream.of(names)
        .mapToLong(Segments::firstFrameOf)
        .filter(frame -> frame >= 0)
        .sorted()
        .toArray();
  }

  /** −1 for a name that {@link #file} does not give. */
  private static long firstFrameOf(String name) {
    int digits = name.length() - SUFFIX.length();
    boolean padded = digits == LEAST_DIGITS || (digits > LEAST_DIGITS && name.charAt(0) != '0');
    if (!name.endsWith(SUFFIX) || !padded || digits > MOST_DIGITS) {
      return -1;
    }
    for (int at = 0; at < digits; at++) {
      if (name.charAt(at) < '0' || name.charAt(at) > '9') {
        return -1;
      }
    }
    return Long.parseLong(name, 0, digits, 10);
  }
}
