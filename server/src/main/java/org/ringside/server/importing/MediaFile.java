package org.ringside.server.importing;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringside.server.common.FileNames;

/**
 * A video or an image in the folder of footage.
 *
 * @param path within that folder, with forward slashes
 */
record MediaFile(String path) {
  private static final Pattern FLOATS = Pattern.compile("(?i)\\.(pfm|exr)$");
  private static final Pattern DEPTH = Pattern.compile("depth|depths|depthmaps?");
  private static final Pattern BY_PRODUCT =
      Pattern.compile("masks?|normals?|entity|entities|transparency|alpha|confidence");

  /** The footage down to four folders deep, in natural order. It looks at {@code limit} entries. */
  static List<MediaFile> in(Path folder, int limit, Runnable pastTheLimit) {
    List<String> found = new ArrayList<>();
    Deque<String> folders = new ArrayDeque<>(List.of(""));
    int seen = 0;
    while (!folders.isEmpty()) {
      String way = folders.remove();
      File inner = new File(folder.toFile(), way);
      String[] names = Objects.requireNonNullElse(inner.list(), new String[0]);
      seen += names.length;
      if (seen > limit) {
        pastTheLimit.run();
        break;
      }
      for (String name : Stream.of(names).filter(name -> !name.startsWith(".")).sorted().toList()) {
        if (isMedia(name)) {
          found.add(way + name);
        } else if (way.chars().filter(c -> c == '/').count() < 4
            && new File(inner, name).isDirectory()) {
          folders.add(way + name + "/");
        }
      }
    }
    return FileNames.inNaturalOrder(found).stream().map(MediaFile::new).toList();
  }

  static String withoutExtension(String name) {
    return isMedia(name) ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static boolean isMedia(String name) {
    return FileNames.isVideo(name) || FileNames.isImage(name);
  }

  boolean isVideo() {
    return FileNames.isVideo(path);
  }

  boolean holdsFloats() {
    return FLOATS.matcher(path).find();
  }

  /** By a word in its path that is no part of a camera's name. */
  boolean isDepth(Set<String> wordsOfNames) {
    return holdsFloats() || says(DEPTH, wordsOfNames);
  }

  boolean isByProduct(Set<String> wordsOfNames) {
    return says(BY_PRODUCT, wordsOfNames);
  }

  String folder() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  String stem() {
    return withoutExtension(path.substring(folder().length()));
  }

  /** Files that differ only in their numbers have the same. */
  String template() {
    String stem = withoutExtension(path);
    return Names.NUMBER.matcher(stem).replaceAll("\0") + path.substring(stem.length());
  }

  /** As they are typed. */
  List<String> numbers() {
    return Names.NUMBER
        .matcher(withoutExtension(path))
        .results()
        .map(number -> number.group())
        .toList();
  }

  private boolean says(Pattern word, Set<String> except) {
    return Names.tokens(path).stream()
        .anyMatch(token -> word.matcher(token).matches() && !except.contains(token));
  }
}
