package org.ringside.server.common;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringside.model.InputException;

/** What the names of users' files say, and names that are safe to give. */
public final class FileNames {
  private static final String VIDEOS =
      "mp4|m4v|mov|mkv|webm|avi|mts|m2ts|ts|mpe?g|mxf|wmv|flv|y4m|yuv|h264|h265|264|265|hevc|nut";
  private static final String IMAGES = "png|jpe?g|bmp|tiff?|webp|tga|dpx|p[gpnf]m|exr";
  private static final Pattern VIDEO = Pattern.compile("(?i)\\.(" + VIDEOS + ")$");
  private static final Pattern IMAGE = Pattern.compile("(?i)\\.(" + IMAGES + ")$");
  private static final Pattern NUMBER = Pattern.compile("0*([0-9]+)");

  /** In code points, of up to four bytes each; file systems take 255 bytes. */
  private static final int MAX_STEM_LENGTH = 58;

  private FileNames() {}

  public static boolean isVideo(String name) {
    return VIDEO.matcher(name).find();
  }

  public static boolean isImage(String name) {
    return IMAGE.matcher(name).find();
  }

  /** macOS stores an accent apart from its letter, and Windows ignores case. */
  public static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replace('\\', '/');
  }

  /** With numbers by their value, so that 2 comes before 10. */
  public static List<String> inNaturalOrder(List<String> names) {
    return names.stream()
        .map(name -> Map.entry(sortKey(name) + "\0" + name, name))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  /** A number's length goes before it, and a folder's end before any letter. */
  private static String sortKey(String name) {
    return NUMBER
        .matcher(folded(name).replace('/', '\0'))
        .replaceAll(
            number ->
                Matcher.quoteReplacement(
                    "0" + (char) ('0' + number.group(1).length()) + number.group(1)));
  }

  /** A folder's entries in natural order, without the hidden ones. */
  public static List<Path> entries(Path folder) {
    String[] names = folder.toAbsolutePath().toFile().list();
    if (names == null) {
      throw new InputException("cannot read " + folder + ": it is missing or cannot be listed.");
    }
    return inNaturalOrder(Stream.of(names).filter(name -> !name.startsWith(".")).toList()).stream()
        .map(folder::resolve)
        .toList();
  }

  /** Each name as it is, unless it could leave its folder, pass for a frame number or clash. */
  public static List<String> safeStems(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> stems = new ArrayList<>();
    for (String name : names) {
      int[] safe =
          name.replaceAll("[/\\\\%\\p{Cc}]|^\\.", "_")
              .codePoints()
              .limit(MAX_STEM_LENGTH)
              .toArray();
      String wanted = new String(safe, 0, safe.length);
      String stem = wanted;
      // Some file systems ignore case.
      for (int copy = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); copy++) {
        stem = wanted + "~" + copy;
      }
      stems.add(stem);
    }
    return stems;
  }
}
