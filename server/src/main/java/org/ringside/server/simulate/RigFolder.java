package org.ringside.server.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.ringside.model.InputException;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Progress;
import org.ringside.server.common.Workers;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.scene.Scene;
import org.ringside.server.simulate.trace.Tracer;
import org.ringside.server.sync.RigInstant.Shot;

/** Writes simulated footage: a video and a folder of depth pictures per camera, and a rig file. */
record RigFolder(Path folder, int frames, Depth depth) {
  static final String RIG_FILE = "rig.yaml";

  private static final int MOST_FRAMES = 108_000;
  private static final double METRES_PER_STEP = 0.001;

  /**
   * How depth is stored. PGM is several times larger than PNG, and as many times quicker to read.
   */
  enum Depth {
    NONE,
    PNG,
    PGM
  }

  interface Footage {
    Shot shot(int camera, long frame);
  }

  RigFolder(Path folder, int frames, boolean withDepth) {
    this(folder, frames, withDepth ? Depth.PNG : Depth.NONE);
  }

  RigFolder {
    if (frames < 1 || frames > MOST_FRAMES) {
      throw new InputException(
          "a simulation has 1 to %d frames (an hour), not %d.".formatted(MOST_FRAMES, frames));
    }
  }

  /** The rig file comes last, so a folder that has one is whole. */
  Path write(Rig rig, Footage footage, Progress progress) {
    Path rigFile = folder.resolve(RIG_FILE);
    makeRoom(rigFile, rig);
    int count = rig.cameras().size();
    AtomicLong done = new AtomicLong();
    Runnable step = () -> progress.report(done.incrementAndGet(), (long) count * frames);
    int batch = Tracer.camerasKept(rig.cameras().get(0).calibration().size());
    for (int first = 0; first < count; first += batch) {
      writeCameras(
          rig.cameras().subList(first, Math.min(count, first + batch)),
          first,
          Objects.requireNonNull(rig.fps()),
          footage,
          step);
    }
    RigFile.write(rig.withCameras(rig.cameras().stream().map(this::withSources).toList()), rigFile);
    return rigFile;
  }

  private void writeCameras(
      List<RigCamera> cameras, int first, double fps, Footage footage, Runnable step) {
    List<Y4mWriter> videos = new ArrayList<>();
    try {
      for (RigCamera camera : cameras) {
        videos.add(new Y4mWriter(folder.resolve(video(camera)), camera.calibration().size(), fps));
      }
      for (int next = 0; next < frames; next++) {
        int frame = next;
        Workers.forEach(
            cameras.size(),
            index -> {
              Shot shot = footage.shot(first + index, frame);
              videos.get(index).write(shot.colour());
              writeDepth(
                  Objects.requireNonNull(shot.depth()), depthFile(cameras.get(index), frame));
              step.run();
            });
      }
      videos.forEach(Y4mWriter::close);
    } finally {
      videos.forEach(Y4mWriter::discard);
    }
  }

  private void writeDepth(DepthMap map, Path file) {
    if (depth == Depth.PNG) {
      DepthFiles.writeLinearPng(map, METRES_PER_STEP, file);
    } else if (depth == Depth.PGM) {
      DepthFiles.writeLinearPgm(map, METRES_PER_STEP, file);
    }
  }

  /** Clears an earlier simulation, whose later depth pictures would otherwise outlive it. */
  private void makeRoom(Path rigFile, Rig rig) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file. Name a folder to write the rig into.");
    }
    if (Files.exists(rigFile) && !isSimulated(rigFile)) {
      throw new InputException(
          rigFile + " exists and is not a simulated rig. Write into another folder.");
    }
    try {
      Files.deleteIfExists(rigFile);
      for (RigCamera camera : rig.cameras()) {
        int frame = 0;
        while (Files.deleteIfExists(depthFile(camera, frame))) {
          frame++;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot replace the rig in %s: %s".formatted(folder, e), e);
    }
  }

  private static boolean isSimulated(Path rigFile) {
    try {
      Rig rig = RigFile.read(rigFile);
      return Scene.NAMES.contains(rig.name())
          && rig.cameras().stream()
              .allMatch(
                  each -> each.source() != null && each.source().location().equals(video(each)));
    } catch (InputException e) {
      return false;
    }
  }

  private RigCamera withSources(RigCamera camera) {
    Source files = new Source(depthFiles(camera), "");
    return new RigCamera(
        camera.name(),
        camera.calibration(),
        new Source(video(camera), ""),
        depth == Depth.NONE
            ? null
            : new DepthSource.Linear(
                files, METRES_PER_STEP, DepthSource.Measure.usualFor(camera.calibration())));
  }

  private static String video(RigCamera camera) {
    return camera.name() + ".y4m";
  }

  private String depthFiles(RigCamera camera) {
    return camera.name() + "-depth/%04d." + (depth == Depth.PGM ? "pgm" : "png");
  }

  private Path depthFile(RigCamera camera, int frame) {
    return folder.resolve(String.format(Locale.ROOT, depthFiles(camera), frame));
  }
}
