package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.display.Staging;
import org.ringside.server.display.Stereo;
import org.ringside.server.synthesis.FramePainter;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.Value;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options with which {@code render} and {@code export} write quilts and stereo pairs. */
final class SolidOptions {
  @Mixin DisplayOptions display = new DisplayOptions();

  @Option(names = "--stereo", description = "Draw two eyes, the left one first.")
  boolean stereo;

  @Option(
      names = "--stereo-layout",
      paramLabel = "LAYOUT",
      description =
          "side-by-side (the default), half-side-by-side or top-bottom. Implies --stereo.")
  @Nullable String layout;

  boolean isFlat() {
    return staging() == null && packing() == null;
  }

  /** The file to write: a quilt's name says how it is tiled. It refuses wrong options. */
  Path named(Path output) {
    Staging staging = staging();
    return staging == null
        ? output
        : staging.profile().quilt().named(output, staging.profile().aspect());
  }

  FramePainter painter() {
    Staging staging = staging();
    Stereo.Packing packing = packing();
    if (staging != null) {
      return staging::quilt;
    }
    return packing == null
        ? FramePainter.FLAT
        : new Stereo(packing, display.focus, display.strength());
  }

  private @Nullable Staging staging() {
    if (packing() != null && display.profile != null) {
      throw new InputException("--display writes a quilt, and --stereo two eyes. Keep one.");
    }
    return display.staging(packing() != null);
  }

  private Stereo.@Nullable Packing packing() {
    if (layout == null) {
      return stereo ? Stereo.Packing.SIDE_BY_SIDE : null;
    }
    List<Stereo.Packing> packings = List.of(Stereo.Packing.values());
    List<String> keys = packings.stream().map(Stereo.Packing::key).toList();
    int index = keys.indexOf(layout.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "--stereo-layout cannot be "
              + Value.quote(layout)
              + ". "
              + Spelling.advice(layout, keys));
    }
    return packings.get(index);
  }
}
