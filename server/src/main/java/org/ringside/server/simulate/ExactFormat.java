package org.ringside.server.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.sync.RigInstant.Shot;

/** Ground truth: uncompressed video, and a folder of depth pictures in millimetres. */
record ExactFormat(boolean withDepth) implements FootageFormat {
  private static final double METRES_PER_STEP = 0.001;

  static String video(RigCamera camera) {
    return camera.name() + ".y4m";
  }

  private static String depthFiles(RigCamera camera) {
    return camera.name() + "-depth/%04d.png";
  }

  private static Path depthFile(Path folder, RigCamera camera, int frame) {
    return folder.resolve(String.format(Locale.ROOT, depthFiles(camera), frame));
  }

  @Override
  public RigCamera withSources(RigCamera camera, Rig rig) {
    DepthSource depth =
        new DepthSource.Linear(
            new Source(depthFiles(camera), ""),
            METRES_PER_STEP,
            DepthSource.Measure.usualFor(camera.calibration()));
    return new RigCamera(
        camera.name(),
        camera.calibration(),
        new Source(video(camera), ""),
        withDepth ? depth : null);
  }

  @Override
  public Writer open(Path folder, RigCamera camera, Rig rig) {
    clearDepth(folder, camera);
    Y4mWriter video =
        new Y4mWriter(
            folder.resolve(video(camera)),
            camera.calibration().size(),
            Objects.requireNonNull(rig.fps()));
    return new Writer() {
      @Override
      public void write(Shot shot, int frame) {
        video.write(shot.colour());
        if (withDepth) {
          DepthFiles.writeLinearPng(
              Objects.requireNonNull(shot.depth()),
              METRES_PER_STEP,
              depthFile(folder, camera, frame));
        }
      }

      @Override
      public void finish() {
        video.close();
      }

      @Override
      public void close() {
        video.discard();
      }
    };
  }

  /** An earlier simulation's later pictures would otherwise outlive it. */
  private static void clearDepth(Path folder, RigCamera camera) {
    try {
      int frame = 0;
      while (Files.deleteIfExists(depthFile(folder, camera, frame))) {
        frame++;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot replace the rig in %s: %s".formatted(folder, e), e);
    }
  }
}
