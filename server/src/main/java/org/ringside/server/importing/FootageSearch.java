package org.ringside.server.importing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.importing.format.Calibration;
import org.ringside.server.importing.format.Footage;
import org.ringside.server.importing.format.Format;
import org.ringside.server.importing.format.FoundCamera;

/** Finds a calibration's footage: in the folder that the user names, or else beside it. */
final class FootageSearch {
  private static final int MAX_ENTRIES = 500_000;
  private static final int MAX_ENTRIES_UNASKED = 20_000;

  private final Calibration calibration;
  private final boolean asked;
  private final Path folder;
  private final List<MediaFile> files;
  private final Pairing colour;
  private final Pairing depth;

  FootageSearch(Calibration calibration, @Nullable Path media) {
    this.calibration = calibration;
    asked = media != null;
    folder = media != null ? media : usualFolder(calibration);
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is no folder. Give --media the folder of the footage.");
    }
    Set<String> words =
        calibration.cameras().stream()
            .flatMap(camera -> Names.tokens(camera.name()).stream())
            .collect(Collectors.toSet());
    List<MediaFile> all =
        MediaFile.in(folder, asked ? MAX_ENTRIES : MAX_ENTRIES_UNASKED, this::refuseIfAsked);
    // A word that every file has, such as the "alpha" of a show's title, marks none of them.
    List<MediaFile> main = all.stream().filter(file -> !file.isByProduct(words)).toList();
    files = main.isEmpty() ? all : main;
    NameRules colourRules = rules(FoundCamera::colour);
    NameRules depthRules = rules(FoundCamera::depth);
    boolean namesDepth =
        calibration.cameras().stream().anyMatch(camera -> camera.depth().file() != null);
    Predicate<MediaFile> isDepth =
        file ->
            file.isDepth(words)
                || (namesDepth
                    && depthRules.byWholePath(file) != null
                    && colourRules.byWholePath(file) == null);
    colour = pair(files.stream().filter(isDepth.negate()).toList(), colourRules);
    depth = pair(files.stream().filter(isDepth).toList(), depthRules);
  }

  Path folder() {
    return folder;
  }

  @Nullable Clip colourOf(int camera) {
    return colour.clips().get(camera);
  }

  @Nullable Clip depthOf(int camera) {
    return depth.clips().get(camera);
  }

  /** What was guessed, and what was left over on either side. */
  List<String> warnings(List<String> names, boolean onlyPaired) {
    List<String> warnings = new ArrayList<>();
    if (colour.guessed() && !colour.clips().isEmpty()) {
      warnings.add(
          "The files are not named as the cameras are, so they were paired by number or in order: "
              + Names.listed(
                  colour.clips().entrySet().stream()
                      .map(pair -> names.get(pair.getKey()) + " = " + pair.getValue().location())
                      .toList())
              + ". \"ringside rig check\" tells whether that is right.");
    }
    List<String> bare =
        IntStream.range(0, names.size())
            .filter(camera -> colourOf(camera) == null)
            .mapToObj(names::get)
            .toList();
    if (!bare.isEmpty() && (asked || !colour.clips().isEmpty())) {
      warnings.add(
          "No footage was found for these cameras: %s. %s"
              .formatted(
                  Names.listed(bare),
                  onlyPaired
                      ? "They are left out."
                      : "Give each a source, or leave them out with --only-paired."));
    }
    Set<MediaFile> used =
        Stream.of(colour, depth)
            .flatMap(pairing -> pairing.clips().values().stream())
            .flatMap(clip -> clip.files().stream())
            .collect(Collectors.toSet());
    List<MediaFile> unused = files.stream().filter(file -> !used.contains(file)).toList();
    if (asked && !unused.isEmpty()) {
      warnings.add(
          "These files were paired with no camera: %s. Name each as its camera; number a sequence without gaps."
              .formatted(Names.listed(Clip.among(unused).stream().map(Clip::location).toList())));
    }
    return warnings;
  }

  private Pairing pair(List<MediaFile> candidates, NameRules rules) {
    if (calibration.format() == Format.LLFF) {
      return Pairing.byAlphabet(calibration.cameras().size(), candidates);
    }
    Pairing named = Pairing.byName(rules, candidates);
    return named.clips().isEmpty() && asked
        ? Pairing.guess(rules, Names.distinct(ownNames()), candidates)
        : named;
  }

  private NameRules rules(Function<FoundCamera, Footage> footage) {
    return new NameRules(
        ownNames(),
        calibration.cameras().stream()
            .map(camera -> Objects.requireNonNullElse(footage.apply(camera).file(), camera.name()))
            .toList());
  }

  private List<String> ownNames() {
    return calibration.cameras().stream().map(FoundCamera::name).toList();
  }

  private void refuseIfAsked() {
    if (asked) {
      throw new InputException(
          "%s holds more than %d files. Give --media the folder of the footage itself."
              .formatted(folder, MAX_ENTRIES));
    }
  }

  /** COLMAP keeps its model in sparse/0 or sparse, beside images. */
  private static Path usualFolder(Calibration calibration) {
    Path beside = calibration.file().toAbsolutePath().resolve("..").normalize();
    return Stream.of("../images", "../../images")
        .map(way -> beside.resolve(way).normalize())
        .filter(
            images ->
                calibration.format() == Format.COLMAP
                    && beside.toString().contains("sparse")
                    && Files.isDirectory(images))
        .findFirst()
        .orElse(beside);
  }
}
