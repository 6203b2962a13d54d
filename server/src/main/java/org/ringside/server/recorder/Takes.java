package org.ringside.server.recorder;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringside.model.InputException;
import org.ringside.proto.recording.Segments;

/** Where a server records: FOLDER/STREAM/TAKE, with a new take for each run. */
public final class Takes {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH-mm-ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern TAKE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d-\\d\\d-\\d\\dZ(-\\d+)?");

  /** What some file system refuses, or takes for a way out of the folder. */
  private static final Pattern UNSAFE = Pattern.compile("[/\\\\:*?\"<>|\\p{Cntrl}]|^\\.|[. ]$");

  /** At four bytes each, these fit a file's name. */
  private static final int MOST_CHARACTERS = 60;

  private Takes() {}

  /** Makes a folder that did not exist before. */
  public static Path begin(Path folder, String stream, Instant now) {
    int characters = Math.min(MOST_CHARACTERS, stream.codePointCount(0, stream.length()));
    String name = stream.substring(0, stream.offsetByCodePoints(0, characters));
    if (Segments.recordingsIn(folder).contains(folder)) {
      throw new InputException(
          folder + " is a recording, and stays as it is. Give --record another folder.");
    }
    Path parent = folder.resolve(UNSAFE.matcher(name).replaceAll("_"));
    try {
      Files.createDirectories(parent);
      for (int attempt = 1; ; attempt++) {
        Path take = parent.resolve(NAME.format(now) + (attempt == 1 ? "" : "-" + attempt));
        if (take.toFile().mkdir()) {
          return take;
        }
        if (!Files.exists(take)) {
          return Files.createDirectory(take); // Throws the reason, which mkdir() keeps to itself.
        }
      }
    } catch (IOException e) {
      if (Files.isWritable(folder) && folder.toFile().getUsableSpace() == 0) {
        // The show goes on. The recorder reports the disk, and makes the folder when it can.
        return parent.resolve(NAME.format(now));
      }
      String cause =
          e instanceof FileAlreadyExistsException ? e.getMessage() + " is a file" : "" + e;
      throw new InputException(
          "cannot record into %s (%s). Give --record a folder that can be written."
              .formatted(folder, cause),
          e);
    }
  }

  /** All takes of the same stream. One that has been renamed is no longer the server's. */
  static List<Path> besides(Path take) throws IOException {
    Path parent = Objects.requireNonNull(take.getParent());
    try (Stream<Path> all = Files.exists(parent) ? Files.list(parent) : Stream.empty()) {
      return all.filter(other -> TAKE.matcher(String.valueOf(other.getFileName())).matches())
          .filter(other -> Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS))
          .toList();
    }
  }

  /** Whatever else somebody has put there keeps it. */
  static boolean removeIfEmpty(Path take) {
    return take.toFile().delete();
  }
}
