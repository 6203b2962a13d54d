package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

/** Runs {@code rig init}, and compares cameras. */
final class Imports {
  static final ImportOptions SIZE_ONLY =
      new ImportOptions(null, null, new Size(640, 480), null, null, null, null, false);

  private Imports() {}

  static CommandResult init(Path input, Path rigFile, Object... options) {
    return ringside(
        Stream.concat(Stream.of("rig", "init", input, "-o", rigFile), Stream.of(options))
            .toArray());
  }

  static Rig rig(Path input, Path folder, Object... options) {
    Path rigFile = folder.resolve("imported.yaml");
    init(input, rigFile, options).succeeded();
    return RigFile.read(rigFile);
  }

  /** The two show points near and far, all over the picture, at the same pixels. */
  static void assertSame(Camera actual, Camera expected, double tolerancePx) {
    assertThat(actual.size()).isEqualTo(expected.size());
    for (int corner = 0; corner < 8; corner++) {
      Vec3 point =
          expected.unproject(
              (corner & 1) * expected.size().width(),
              (corner >> 1 & 1) * expected.size().height(),
              corner < 4 ? 5 : 50);
      assertThat(actual.project(point).distanceTo(expected.project(point)))
          .as("%s against %s", actual, expected)
          .isLessThan(tolerancePx);
    }
  }

  static Path write(Path file, String text) {
    OutputFile.write(file, text.getBytes(StandardCharsets.UTF_8));
    return file;
  }
}
