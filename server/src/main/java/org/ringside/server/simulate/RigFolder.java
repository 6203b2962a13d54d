package org.ringside.server.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.common.Workers;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.scene.Scene;
import org.ringside.server.simulate.trace.Tracer;
import org.ringside.server.sync.RigInstant.Shot;

/** Writes simulated footage: each camera's files, and a rig file. */
record RigFolder(Path folder, int frames, FootageFormat format) {
  static final String RIG_FILE = "rig.yaml";

  private static final int MOST_FRAMES = 108_000;

  interface Footage {
    Shot shot(int camera, long frame);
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
    makeRoom(rigFile);
    int count = rig.cameras().size();
    AtomicLong done = new AtomicLong();
    Runnable step = () -> progress.report(done.incrementAndGet(), (long) count * frames);
    int batch = Tracer.camerasKept(rig.cameras().get(0).calibration().size());
    for (int first = 0; first < count; first += batch) {
      writeCameras(rig, first, Math.min(count, first + batch), footage, step);
    }
    RigFile.write(
        rig.withCameras(rig.cameras().stream().map(each -> format.withSources(each, rig)).toList()),
        rigFile);
    return rigFile;
  }

  private void writeCameras(Rig rig, int first, int end, Footage footage, Runnable step) {
    List<FootageFormat.Writer> writers = new ArrayList<>();
    try {
      for (RigCamera camera : rig.cameras().subList(first, end)) {
        writers.add(format.open(folder, camera, rig));
      }
      for (int next = 0; next < frames; next++) {
        int frame = next;
        Workers.forEach(
            writers.size(),
            index -> {
              writers.get(index).write(footage.shot(first + index, frame), frame);
              step.run();
            });
      }
      writers.forEach(FootageFormat.Writer::finish);
    } finally {
      writers.forEach(FootageFormat.Writer::close);
    }
  }

  private void makeRoom(Path rigFile) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file. Name a folder to write the rig into.");
    }
    if (Files.exists(rigFile) && !isSimulated(rigFile)) {
      throw new InputException(
          rigFile + " exists and is not a simulated rig. Write into another folder.");
    }
    try {
      Files.deleteIfExists(rigFile);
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
                  each ->
                      each.source() != null
                          && each.source().location().equals(ExactFormat.video(each)));
    } catch (InputException e) {
      return false;
    }
  }
}
