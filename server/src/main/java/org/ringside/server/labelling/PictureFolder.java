package org.ringside.server.labelling;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;
import org.ringside.server.common.FileNames;

/** The pictures of a folder, or those that a name such as {@code frames/%04d.png} stands for. */
final class PictureFolder {
  /** Only masks come in these. */
  private static final Pattern OF_FEW_COLOURS = Pattern.compile("(?is).*\\.(gif|p[ab]m)");

  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*)%\\d{0,2}d(.*)");
  private static final Pattern LAST_NUMBER = Pattern.compile("(?s).*?(\\d{1,9})\\D*");

  private PictureFolder() {}

  static boolean isOne(Path path) {
    return Files.isDirectory(path)
        || (!Files.exists(path) && NUMBERED.matcher(String.valueOf(path.getFileName())).matches());
  }

  /** With numbers in the order of their values. There is at least one. */
  static List<Path> pictures(Path path) {
    Matcher parts = NUMBERED.matcher(String.valueOf(path.getFileName()));
    List<Path> pictures =
        Files.isDirectory(path) || !parts.matches()
            ? picturesIn(path)
            : entries(
                path.toAbsolutePath().resolve("..").normalize(),
                Pattern.compile(
                        Pattern.quote(parts.group(1)) + "\\d+" + Pattern.quote(parts.group(2)))
                    .asMatchPredicate());
    if (pictures.isEmpty()) {
      throw new InputException(
          path + " holds no pictures. Name a folder of PNG, JPEG, TIFF, BMP or WebP files.");
    }
    return pictures;
  }

  /** The folders of pictures in a folder that has no pictures of its own. */
  static List<Path> subfolders(Path path) {
    return !Files.isDirectory(path) || !picturesIn(path).isEmpty()
        ? List.of()
        : FileNames.entries(path).stream()
            .filter(entry -> Files.isDirectory(entry) && !picturesIn(entry).isEmpty())
            .toList();
  }

  private static List<Path> picturesIn(Path folder) {
    return entries(
        folder, name -> FileNames.isImage(name) || OF_FEW_COLOURS.matcher(name).matches());
  }

  private static List<Path> entries(Path folder, Predicate<String> isWanted) {
    return FileNames.entries(folder).stream()
        .filter(entry -> isWanted.test(String.valueOf(entry.getFileName())))
        .toList();
  }

  /** The last number in a file's name, or −1. */
  static int numberOf(Path file) {
    Matcher number = LAST_NUMBER.matcher(String.valueOf(file.getFileName()));
    return number.matches() ? Integer.parseInt(number.group(1)) : -1;
  }
}
