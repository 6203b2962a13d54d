package org.ringside.server.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.coding.Shrinker;
import org.ringside.server.common.Parallel;
import org.ringside.server.common.Progress;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.trace.Sensor;
import org.ringside.server.sync.RigInstant.Shot;

/**
 * A few frames of a scene, traced once and then written as H.264 cameras of any size. Scaling takes
 * a small part of the time that tracing each size would.
 */
public final class Take {
  private final Rig rig;
  private final Size tracedSize;
  private final List<List<Shot>> shotsByFrame = new ArrayList<>();

  public Take(String scene, int cameras, int frames) {
    tracedSize = Simulator.usualSize(scene);
    Simulator simulator = Simulator.of(scene, tracedSize, cameras);
    rig = simulator.rig();
    for (int next = 0; next < frames; next++) {
      int frame = next;
      shotsByFrame.add(
          Parallel.map(rig.cameras(), camera -> simulator.truth(camera.calibration(), frame)));
    }
  }

  /** The size of the scene's own shape, with even sides, that has about so many pixels. */
  public Size sizeOfArea(int pixels) {
    double half = Math.sqrt((double) pixels / tracedSize.area()) / 2;
    return new Size(
        2 * (int) Math.max(8, Math.round(half * tracedSize.width())),
        2 * (int) Math.max(8, Math.round(half * tracedSize.height())));
  }

  /** Writes it with depth, and with sensor noise at the new size, into an empty folder. */
  public Rig write(Path folder, Size size, double fps) {
    List<RigCamera> cameras =
        rig.cameras().stream()
            .map(each -> new RigCamera(each.name(), each.calibration().scaledTo(size), null, null))
            .toList();
    List<Shrinker> scalers = cameras.stream().map(each -> new Shrinker(tracedSize, size)).toList();
    RigFolder.Footage scaled =
        (camera, frame) -> {
          Shot traced = shotsByFrame.get((int) frame).get(camera);
          Picture colour = scalers.get(camera).shrink(traced.colour());
          Sensor.addNoise(colour, frame * cameras.size() + camera);
          return new Shot(colour, traced.depth());
        };
    try {
      return RigFile.read(
          new RigFolder(folder, shotsByFrame.size(), new H264Format())
              .write(
                  new Rig(rig.name(), fps, rig.depthRange(), null, null, rig.up(), cameras),
                  scaled,
                  Progress.SILENT));
    } finally {
      scalers.forEach(Shrinker::close);
    }
  }
}
