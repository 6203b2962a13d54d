package org.ringside.server.labelling;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;
import org.ringside.server.importing.Names;

/** The pictures of a folder, or those that a name such as {@code frames/%04d.png} stands for. */
final class PictureFolder {
  private static final Pattern PICTURE =
      Pattern.compile("(?is)[^.].*\\.(png|jpe?g|bmp|tiff?|p[abgp]m|webp|gif|tga|exr|dpx)");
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
            ? entries(path, PICTURE)
            : entries(
                path.toAbsolutePath().resolve("..").normalize(),
                Pattern.compile(
                    Pattern.quote(parts.group(1)) + "\\d+" + Pattern.quote(parts.group(2))));
    if (pictures.isEmpty()) {
      throw new InputException(
          path + " holds no pictures. Name a folder of PNG, JPEG, TIFF, BMP or WebP files.");
    }
    return pictures;
  }

  /** The folders of pictures in a folder that has no pictures of its own. */
  static List<Path> subfolders(Path path) {
    return !Files.isDirectory(path) || !entries(path, PICTURE).isEmpty()
        ? List.of()
        : entries(path, Pattern.compile("(?s)[^.].*")).stream()
            .filter(entry -> Files.isDirectory(entry) && !entries(entry, PICTURE).isEmpty())
            .toList();
  }

  private static List<Path> entries(Path folder, Pattern names) {
    String[] all = new File(folder.toAbsolutePath().toString()).list();
    if (all == null) {
      throw new InputException("cannot read " + folder + ": it is missing or cannot be listed.");
    }
    return Names.inNaturalOrder(Arrays.stream(all).filter(names.asMatchPredicate()).toList())
        .stream()
        .map(folder::resolve)
        .toList();
  }

  /** The last number in a file's name, or −1. */
  static int numberOf(Path file) {
    Matcher number = LAST_NUMBER.matcher(String.valueOf(file.getFileName()));
    return number.matches() ? Integer.parseInt(number.group(1)) : -1;
  }
}
