package org.ringside.proto.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The files of a recording. A segment is the magic word, a version byte and chunks; a chunk is its
 * length and CRC-32, four bytes each, and the records of a catalog or of one group.
 */
final class Segments {
  static final byte[] MAGIC = "RINGSIDE".getBytes(US_ASCII);
  static final int FORMAT_VERSION = 1;
  static final int MAX_CHUNK_BYTES = 1 << 30;

  private Segments() {}

  static String name(int number) {
    return String.format(Locale.ROOT, "%08d.segment", number);
  }

  static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("\\d{8}\\.segment"))
          .sorted()
          .toList();
    }
  }

  static int checksum(byte[] records) {
    CRC32 crc = new CRC32();
    crc.update(records);
    return (int) crc.getValue();
  }
}
