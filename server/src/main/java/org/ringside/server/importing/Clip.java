package org.ringside.server.importing;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One camera's video, image, or sequence of images.
 *
 * @param location as a rig file names it, within the folder of footage
 */
record Clip(String location, List<MediaFile> files) {
  private static final int MAX_DIGITS = 9;

  /** Videos before sequences before stills, and then the least deep in folders. */
  static final Comparator<Clip> PREFERENCE =
      Comparator.<Clip, Boolean>comparing(clip -> !clip.first().isVideo())
          .thenComparing(clip -> !clip.moves())
          .thenComparing(clip -> clip.location.chars().filter(c -> c == '/').count());

  static Clip of(MediaFile file) {
    return new Clip(file.path(), List.of(file));
  }

  /** Joins images that count up in one number, and leaves the other files single. */
  static List<Clip> among(List<MediaFile> files) {
    return alike(files).stream()
        .flatMap(alike -> sequence(alike).map(Stream::of).orElseGet(() -> byFolder(alike)))
        .toList();
  }

  static Collection<List<MediaFile>> alike(List<MediaFile> files) {
    return grouped(files, MediaFile::template);
  }

  static Collection<List<MediaFile>> grouped(
      List<MediaFile> files, Function<MediaFile, String> key) {
    return files.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Which of their numbers differ, among files that are alike. */
  static int[] varyingNumbers(List<MediaFile> alike) {
    List<List<String>> numbers = alike.stream().map(MediaFile::numbers).toList();
    return IntStream.range(0, numbers.get(0).size())
        .filter(i -> numbers.stream().anyMatch(own -> !own.get(i).equals(numbers.get(0).get(i))))
        .toArray();
  }

  MediaFile first() {
    return files.get(0);
  }

  boolean moves() {
    return first().isVideo() || files.size() > 1;
  }

  /** The same sequence may lie in several folders, such as one for each size. */
  private static Stream<Clip> byFolder(List<MediaFile> alike) {
    return grouped(alike, MediaFile::folder).stream()
        .flatMap(
            together ->
                sequence(together)
                    .map(Stream::of)
                    .orElseGet(() -> together.stream().map(Clip::of)));
  }

  private static Optional<Clip> sequence(List<MediaFile> alike) {
    int[] varying = alike.get(0).isVideo() ? new int[0] : varyingNumbers(alike);
    if (varying.length != 1 || alike.get(0).numbers().get(varying[0]).length() > MAX_DIGITS) {
      return Optional.empty();
    }
    String start = alike.get(0).numbers().get(varying[0]);
    String format = start.length() == 1 ? "%d" : "%0" + start.length() + "d";
    for (int i = 0; i < alike.size(); i++) {
      String expected = String.format(Locale.ROOT, format, Integer.parseInt(start) + i);
      if (!alike.get(i).numbers().get(varying[0]).equals(expected)) {
        return Optional.empty();
      }
    }
    String path = alike.get(0).path();
    var number = Names.NUMBER.matcher(path).results().toList().get(varying[0]);
    return Optional.of(
        new Clip(path.substring(0, number.start()) + format + path.substring(number.end()), alike));
  }
}
