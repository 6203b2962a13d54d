package org.ringside.server.importing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.FileNames;

/**
 * Which clip belongs to which camera.
 *
 * @param clips by the camera's index
 * @param guessed whether numbers or their order decided it, and no names
 */
record Pairing(Map<Integer, Clip> clips, boolean guessed) {
  static final Pairing NONE = new Pairing(Map.of(), false);

  /** By the one rule that pairs most cameras, and of those with the most moving pictures. */
  static Pairing byName(NameRules rules, List<MediaFile> files) {
    return rules.byName().stream()
        .map(rule -> new Pairing(assign(files, rule), false))
        .max(
            Comparator.<Pairing>comparingInt(pairing -> pairing.clips.size())
                .thenComparingLong(
                    pairing -> pairing.clips.values().stream().filter(Clip::moves).count()))
        .orElse(NONE);
  }

  /** For names that do not match: by their numbers, unless only their order pairs them all. */
  static Pairing guess(NameRules rules, List<String> names, List<MediaFile> files) {
    Map<MediaFile, String> numbers = tellingNumbers(files);
    Map<Integer, Clip> numbered =
        assign(files, file -> rules.byNumber(numbers.getOrDefault(file, "")));
    List<Clip> inOrder = numbered.size() == names.size() ? List.of() : asMany(names.size(), files);
    if (inOrder.isEmpty()) {
      return new Pairing(numbered, true);
    }
    List<String> sorted = FileNames.inNaturalOrder(names);
    return inTurn(names.size(), camera -> inOrder.get(sorted.indexOf(names.get(camera))), true);
  }

  /** For cameras that have no names, and follow their files as Python sorts them. */
  static Pairing byAlphabet(int cameras, List<MediaFile> files) {
    List<Clip> natural = asMany(cameras, files);
    List<Clip> sorted = natural.stream().sorted(Comparator.comparing(Clip::location)).toList();
    return sorted.isEmpty() ? NONE : inTurn(cameras, sorted::get, !sorted.equals(natural));
  }

  private static Pairing inTurn(int cameras, Function<Integer, Clip> clipOf, boolean guessed) {
    return new Pairing(
        IntStream.range(0, cameras).boxed().collect(Collectors.toMap(camera -> camera, clipOf)),
        guessed);
  }

  private static Map<Integer, Clip> assign(
      List<MediaFile> files, Function<MediaFile, @Nullable Integer> rule) {
    Map<Integer, List<MediaFile>> candidates = new HashMap<>();
    for (MediaFile file : files) {
      Integer camera = rule.apply(file);
      if (camera != null) {
        candidates.computeIfAbsent(camera, unused -> new ArrayList<>()).add(file);
      }
    }
    Map<Integer, Clip> clips = new TreeMap<>();
    candidates.forEach(
        (camera, own) -> clips.put(camera, Collections.min(Clip.among(own), Clip.PREFERENCE)));
    return clips;
  }

  /** For each file, the first number that sets it apart from those alike, or else its last. */
  private static Map<MediaFile, String> tellingNumbers(List<MediaFile> files) {
    Map<MediaFile, String> numbers = new HashMap<>();
    for (List<MediaFile> alike : Clip.alike(files)) {
      int[] varying = Clip.varyingNumbers(alike);
      int index = varying.length > 0 ? varying[0] : alike.get(0).numbers().size() - 1;
      if (index >= 0) {
        alike.forEach(file -> numbers.put(file, file.numbers().get(index)));
      }
    }
    return numbers;
  }

  /** The likeliest way to see exactly so many clips in the files, in natural order; or none. */
  private static List<Clip> asMany(int count, List<MediaFile> files) {
    List<MediaFile> videos = files.stream().filter(MediaFile::isVideo).toList();
    List<MediaFile> images = files.stream().filter(file -> !file.isVideo()).toList();
    Map<MediaFile, String> numbers = tellingNumbers(images);
    List<Collection<List<MediaFile>>> ways = new ArrayList<>();
    ways.add(singly(videos));
    Clip.grouped(videos, MediaFile::folder).forEach(together -> ways.add(singly(together)));
    ways.add(Clip.grouped(images, MediaFile::folder));
    Clip.grouped(images, MediaFile::folder).forEach(together -> ways.add(singly(together)));
    ways.add(Clip.grouped(images, file -> file.template() + numbers.get(file)));
    ways.add(Clip.alike(images));
    return ways.stream()
        .filter(groups -> groups.size() == count)
        .map(groups -> groups.stream().flatMap(group -> Clip.among(group).stream()).toList())
        .filter(clips -> clips.size() == count)
        .findFirst()
        .orElse(List.of());
  }

  private static List<List<MediaFile>> singly(List<MediaFile> files) {
    return files.stream().map(List::of).toList();
  }
}
