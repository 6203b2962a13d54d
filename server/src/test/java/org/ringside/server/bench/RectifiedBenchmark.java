package org.ringside.server.bench;

import java.nio.file.Path;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

/** Rectified views against what the simulator sees from their poses. Arguments: its rig files. */
public final class RectifiedBenchmark {
  private static final int BORDERS_IN_WIDTH = 20;

  private RectifiedBenchmark() {}

  public static void main(String[] arguments) throws InterruptedException {
    for (String file : arguments) {
      Rig rig = RigFile.read(Path.of(file));
      Clip clip = Clip.rectify(rig, 1);
      Simulator simulator = Simulator.of(rig.name(), clip.rig().size(), rig.cameras().size());
      Psnr psnr = new Psnr();
      for (int view = 0; view < rig.cameras().size(); view++) {
        Picture truth = simulator.truth(clip.rig().views().get(view).camera(), 0).colour();
        psnr.add(
            truth,
            clip.instants().get(0).colours().get(view),
            0,
            truth.size().width() / BORDERS_IN_WIDTH);
      }
      String depth = rig.cameras().get(0).depth() == null ? "estimated" : "given";
      new Table("Rectified views against the truth")
          .figure(rig.name() + ", with " + depth + " depth", psnr.decibels(), "dB");
    }
  }
}
