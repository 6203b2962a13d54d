package org.ringside.server.importing;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.FileNames;

/** The ways in which a file's path can name its camera. Each gives a camera's index, or null. */
final class NameRules {
  private static final int MAX_TOKENS = 12;

  private final Index<String> wholePaths = new Index<>();
  private final Index<String> paths = new Index<>();
  private final Index<List<String>> labels = new Index<>();
  private final Index<String> numbers = new Index<>();

  /** A key that two cameras share names neither. */
  private static final class Index<K> {
    private final Map<K, Integer> cameras = new HashMap<>();

    void put(K key, int camera) {
      cameras.merge(key, camera, (earlier, later) -> earlier.equals(later) ? earlier : -1);
    }

    @Nullable Integer first(Stream<K> keys) {
      return keys.map(key -> cameras.getOrDefault(key, -1))
          .filter(camera -> camera >= 0)
          .findFirst()
          .orElse(null);
    }
  }

  /** {@code files} are the paths that the calibration gives, or else the names again. */
  NameRules(List<String> names, List<String> files) {
    List<MediaFile> named =
        names.stream().map(name -> new MediaFile(FileNames.folded(name))).toList();
    List<List<String>> stems = named.stream().map(name -> Names.tokens(name.stem())).toList();
    List<List<String>> folders =
        named.stream().map(name -> Names.tokens(lastFolder(name))).toList();
    boolean ownFolders = Set.copyOf(folders).size() == names.size() && names.size() > 1;
    int shared = sharedEnding(stems);
    for (int camera = 0; camera < names.size(); camera++) {
      int own = camera;
      wholePaths.put(endings(files.get(camera)).findFirst().orElse(""), camera);
      endings(files.get(camera)).forEach(ending -> paths.put(ending, own));
      List<String> stem = stems.get(camera);
      List<String> label = ownFolders ? folders.get(camera) : stem.subList(0, stem.size() - shared);
      labels.put(label, camera);
      labels.put(stem, camera);
      label.stream()
          .filter(Names::isNumber)
          .reduce((first, last) -> last)
          .ifPresent(number -> numbers.put(number, own));
    }
  }

  /** The surest first. */
  List<Function<MediaFile, @Nullable Integer>> byName() {
    return List.of(this::byWholePath, this::byPath, this::byFolder, this::byStem, this::byWords);
  }

  @Nullable Integer byNumber(String digits) {
    return numbers.first(Names.tokens(digits).stream());
  }

  /** The folder of footage may lie above or within the one that the calibration counts from. */
  @Nullable Integer byWholePath(MediaFile file) {
    Integer above = wholePaths.first(endings(file.path()));
    return above != null ? above : paths.first(endings(file.path()).limit(1));
  }

  private @Nullable Integer byPath(MediaFile file) {
    return paths.first(endings(file.path()));
  }

  private @Nullable Integer byFolder(MediaFile file) {
    return labels.first(
        Stream.of(file.folder().split("/", -1))
            .map(Names::tokens)
            .filter(tokens -> !tokens.isEmpty()));
  }

  private @Nullable Integer byStem(MediaFile file) {
    return labels.first(Stream.of(Names.tokens(file.stem())));
  }

  /** The earliest and then longest name within the path. A bare number would be found anywhere. */
  private @Nullable Integer byWords(MediaFile file) {
    List<String> tokens = Names.tokens(MediaFile.withoutExtension(file.path()));
    List<List<String>> runs = new ArrayList<>();
    for (int start = 0; start < tokens.size(); start++) {
      int shortest = Names.isNumber(tokens.get(start)) ? 2 : 1;
      for (int length = Math.min(MAX_TOKENS, tokens.size() - start); length >= shortest; length--) {
        runs.add(tokens.subList(start, start + length));
      }
    }
    return labels.first(runs.stream());
  }

  /** A path without its extension, and then with ever fewer folders. */
  private static Stream<String> endings(String path) {
    List<String> parts =
        Stream.of(MediaFile.withoutExtension(FileNames.folded(path)).split("/", -1))
            .filter(part -> !part.matches("\\.{0,2}"))
            .toList();
    return IntStream.range(Math.max(0, parts.size() - MAX_TOKENS), parts.size())
        .mapToObj(start -> String.join("/", parts.subList(start, parts.size())));
  }

  private static String lastFolder(MediaFile file) {
    return new File(file.folder()).getName();
  }

  /** How many tokens all names end in, such as the number of the frame that was calibrated. */
  private static int sharedEnding(List<List<String>> stems) {
    int shared = 0;
    while (stems.size() > 1 && endAlike(stems, shared + 1)) {
      shared++;
    }
    return shared;
  }

  private static boolean endAlike(List<List<String>> stems, int count) {
    return count <= MAX_TOKENS
        && stems.stream().allMatch(stem -> stem.size() > count)
        && stems.stream().map(stem -> stem.get(stem.size() - count)).distinct().count() == 1;
  }
}
