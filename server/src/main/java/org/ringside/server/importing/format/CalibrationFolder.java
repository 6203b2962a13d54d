package org.ringside.server.importing.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;

/** Finds the calibration in a data set's folder. */
final class CalibrationFolder {
  /** Where tools put theirs. Those that keep more of a lens come first. */
  private static final List<String> USUAL_FILES =
      Stream.of(
              colmapIn(""),
              Stream.of("extri.yml", "extri.yaml", "transforms.json", "transforms_train.json"),
              colmapIn("sparse/0/"),
              colmapIn("sparse/"),
              colmapIn("colmap/sparse/0/"),
              colmapIn("0/"),
              Stream.of("poses_bounds.npy"))
          .flatMap(Function.identity())
          .toList();

  private static final Pattern EXTENSION =
      Pattern.compile("(?is)[^.].*\\.(json|toml|xml|txt|ya?ml|npy)");
  private static final int MAX_TRIED = 500;

  private CalibrationFolder() {}

  static Path find(Path folder, @Nullable Format wanted) {
    Predicate<Path> fits =
        file ->
            Files.isRegularFile(file)
                && Files.isReadable(file)
                && Recognition.of(file)
                    .filter(format -> wanted == null || format == wanted)
                    .isPresent();
    Optional<Path> usual = USUAL_FILES.stream().map(folder::resolve).filter(fits).findFirst();
    if (usual.isPresent()) {
      return usual.get();
    }
    List<Path> found = candidates(folder).filter(fits).toList();
    if (found.isEmpty()) {
      // Pose2Sim and Anipose keep theirs in a folder of its own.
      found = candidates(folder.resolve("calibration")).filter(fits).toList();
    }
    if (found.size() != 1) {
      throw new InputException(
          found.isEmpty()
              ? folder
                  + " holds no calibration that is known here. Name the file itself, or make one with \"ringside rig calibrate\"."
              : "%s holds several calibrations: %s. Name one of them."
                  .formatted(
                      folder,
                      found.stream()
                          .limit(10)
                          .map(file -> String.valueOf(file.getFileName()))
                          .collect(Collectors.joining(", "))));
    }
    return found.get(0);
  }

  private static Stream<String> colmapIn(String folder) {
    return Stream.of(folder + "cameras.bin", folder + "cameras.txt");
  }

  private static Stream<Path> candidates(Path folder) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> EXTENSION.matcher(name).matches())
        .sorted()
        .limit(MAX_TRIED)
        .map(folder::resolve);
  }
}
