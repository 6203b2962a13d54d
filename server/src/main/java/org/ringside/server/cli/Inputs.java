package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringside.model.InputException;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;

/** Keeps a command from writing over what it reads. */
final class Inputs {
  private Inputs() {}

  /** The rig file and its footage. */
  static List<Path> of(Path rigFile, Rig rig) {
    Stream<Path> footage =
        rig.cameras().stream()
            .flatMap(
                camera ->
                    Stream.of(
                        camera.source(),
                        camera.depth() == null ? null : camera.depth().source(),
                        camera.depth() instanceof DepthSource.Cues cues ? cues.plate() : null))
            .filter(Objects::nonNull)
            .map(source -> Path.of(source.folder()).resolve(source.location()));
    return Stream.concat(Stream.of(rigFile), footage).toList();
  }

  static void refuseToReplace(List<Path> inputs, List<Path> outputs) {
    List<Path> realInputs = inputs.stream().map(RigFile::real).toList();
    for (Path output : outputs) {
      Path realOutput = RigFile.real(output);
      if (realInputs.stream()
          .anyMatch(input -> input.startsWith(realOutput) || isFrameOf(input, realOutput))) {
        throw new InputException(output + " is part of the input. Write into another folder.");
      }
    }
  }

  private static boolean isFrameOf(Path sequence, Path file) {
    String[] parts = sequence.toString().split("%\\d{0,2}d", -1);
    return file.toString()
        .matches(Arrays.stream(parts).map(Pattern::quote).collect(Collectors.joining("\\d+")));
  }
}
