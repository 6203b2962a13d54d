package org.ringside.server.capacity;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.simulate.Take;

/** Simulated H.264 cameras in a temporary folder, which stand in for real ones. */
final class StandIn implements AutoCloseable {
  /** Two of four have a neighbour on each side. A larger rig is several of these at once. */
  static final int MOST_CAMERAS = 4;

  private static final int FRAMES = 30;

  private final Take take;
  private final Path folder;

  StandIn(boolean spherical, int cameras) {
    take = new Take(spherical ? "room" : "stage", cameras, FRAMES);
    try {
      folder = Files.createTempDirectory("ringside-bench");
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot make a temporary folder (%s). Name another with JAVA_OPTS=-Djava.io.tmpdir=DIR."
              .formatted(e),
          e);
    }
  }

  /** The size of these cameras' shape that has about so many pixels. */
  Size ofArea(int pixels) {
    return take.sizeOfArea(pixels);
  }

  /** A rig with given depth, whose files replace those of any earlier one. */
  Rig film(Size size, double fps) {
    empty();
    return take.write(folder, size, fps);
  }

  static Rig withoutDepth(Rig rig) {
    return rig.withCameras(rig.cameras().stream().map(RigCamera::withoutDepth).toList());
  }

  private void empty() {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot empty " + folder + ": " + e, e);
    }
  }

  @Override
  public void close() {
    empty();
    try {
      Files.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot remove " + folder + ": " + e, e);
    }
  }
}
