package org.ringside.server.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The usual names of the files that {@code cues} writes for some footage. */
record CueNames(Path video) {
  Path cueFile() {
    return beside(".cues.mp4");
  }

  Path plate() {
    return beside(".plate.mp4");
  }

  Path project() {
    return beside(".cues.json");
  }

  /** In the video's folder, or in the current one if that cannot be written to. */
  private Path beside(String ending) {
    Path whole = video.toAbsolutePath().normalize();
    Path named =
        whole.toString().contains("%") && !Files.exists(whole)
            ? whole.resolve("..").normalize()
            : whole;
    String name = Objects.toString(named.getFileName(), "video");
    String stem = Files.isDirectory(named) ? name : name.replaceFirst("(?<=.)\\.[^.]*$", "");
    Path file = named.resolveSibling(stem + ending);
    Path here = Path.of("").toAbsolutePath();
    return Files.exists(file) || Files.isWritable(named.resolve("..").normalize())
        ? file.startsWith(here) ? here.relativize(file) : file
        : Path.of(stem + ending);
  }
}
