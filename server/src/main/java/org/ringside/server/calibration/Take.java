package org.ringside.server.calibration;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Source;
import org.ringside.server.common.FileNames;

/**
 * One camera's footage of the board.
 *
 * @param files a video, or photographs in order
 */
public record Take(String name, List<Path> files, boolean isStills) {
  /** Each path is a video, a folder of one camera's photographs, or a folder of either. */
  public static List<Take> of(List<Path> paths) {
    return alike(named(paths.stream().flatMap(path -> at(path, true).stream()).toList()));
  }

  /** Each path is one camera's video or photograph. */
  public static List<Take> ofFiles(List<Path> files) {
    return named(files.stream().map(Take::ofFile).toList());
  }

  private static Take ofFile(Path file) {
    return new Take(nameOf(file).replaceFirst("(?<=.)\\.[^.]*$", ""), List.of(file), false);
  }

  private static List<Take> alike(List<Take> takes) {
    if (takes.size() > ViewRig.MAX_VIEWS) {
      throw new InputException(
          "at most %d cameras can be calibrated together, not %d."
              .formatted(ViewRig.MAX_VIEWS, takes.size()));
    }
    Take first = takes.get(0);
    for (Take take : takes) {
      if (take.isStills != first.isStills) {
        throw new InputException(
            "of %s and %s, one is a video and one is photographs. Give the same kind for every camera."
                .formatted(first.path(), take.path()));
      }
      if (take.files.size() != first.files.size()) {
        throw new InputException(
            "%s has %d photographs and %s has %d. They are paired in order of their names, so every camera needs one of each moment."
                .formatted(first.path(), first.files.size(), take.path(), take.files.size()));
      }
    }
    return takes;
  }

  public Source source() {
    Path file = files.get(0).toAbsolutePath();
    return new Source(String.valueOf(file.getFileName()), String.valueOf(file.getParent()));
  }

  private Path path() {
    return isStills ? files.get(0).resolveSibling("") : files.get(0);
  }

  private static List<Take> at(Path path, boolean mayNest) {
    if (!Files.exists(path)) {
      throw new InputException(
          "cannot read " + path + ": there is no such file. Name a video of the board.");
    }
    if (!Files.isDirectory(path)) {
      if (FileNames.isImage(nameOf(path))) {
        throw new InputException(
            path
                + " is one photograph. Put each camera's photographs in a folder, and name the folders.");
      }
      return List.of(ofFile(path));
    }
    List<Path> entries = FileNames.entries(path);
    List<Path> videos = entries.stream().filter(entry -> FileNames.isVideo(nameOf(entry))).toList();
    List<Path> photographs =
        entries.stream().filter(entry -> FileNames.isImage(nameOf(entry))).toList();
    if (videos.isEmpty() && !photographs.isEmpty()) {
      return List.of(new Take(nameOf(path), photographs, true));
    }
    List<Path> within =
        videos.isEmpty() && mayNest ? entries.stream().filter(Files::isDirectory).toList() : videos;
    List<Take> takes = within.stream().flatMap(entry -> at(entry, false).stream()).toList();
    if (takes.isEmpty() && mayNest) {
      throw new InputException(
          path + " holds no videos or photographs. Name one video of the board for each camera.");
    }
    return takes;
  }

  /** Cameras of one make name their files alike, and are then known by their folders. */
  private static List<Take> named(List<Take> takes) {
    Set<Path> seen = new HashSet<>();
    for (Take take : takes) {
      if (!seen.add(take.path().toAbsolutePath().normalize())) {
        throw new InputException(take.path() + " is named twice. Name each camera's footage once.");
      }
    }
    List<IntFunction<String>> namings =
        List.of(
            i -> takes.get(i).name, i -> nameOf(takes.get(i).path().resolve("..")), i -> "cam" + i);
    List<String> names =
        namings.stream()
            .map(
                naming ->
                    IntStream.range(0, takes.size())
                        .mapToObj(naming)
                        .map(name -> name.replaceAll("[^\\p{L}\\p{N}_.-]+", "_"))
                        .toList())
            .filter(tried -> Set.copyOf(tried).size() == takes.size())
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, takes.size())
        .mapToObj(i -> new Take(names.get(i), takes.get(i).files, takes.get(i).isStills))
        .toList();
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }
}
