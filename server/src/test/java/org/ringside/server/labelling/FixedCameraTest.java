package org.ringside.server.labelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

@Tag("slow")
class FixedCameraTest {
  private static final Size SIZE = new Size(320, 180);

  @TempDir Path folder;

  @Test
  void dancersAreCutOutOfALabelledStageThoughTheExposureHasChanged() throws IOException {
    Simulator simulator = Simulator.of("stage", SIZE, 1);
    PictureFiles.writePng(simulator.emptyStage(0), folder.resolve("empty.png"));
    Files.writeString(
        folder.resolve("empty.cues.json"),
        """
        {"format": "ringside-cues", "version": 1, "width": 320, "height": 180, "frames": 1, "objects": [],
         "stages": [{"frame": 0, "points":
           [[0, 0, 0], [255, 0, 0], [0, 255, 255], [255, 255, 255], [0, 170, 0], [255, 170, 0]]}]}
        """);
    ringside("cues", folder.resolve("empty.png"), "--plate").succeeded();
    Picture show = simulator.shot(0, 20).colour();
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int zero = plane == 0 ? 16 : 128;
      byte[] samples = show.plane(plane);
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) Math.round(zero + 0.8 * ((samples[i] & 255) - zero));
      }
    }
    PictureFiles.writePng(show, folder.resolve("show.png"));
    Files.writeString(
        folder.resolve("rig.yaml"),
        """
        cameras:
          - {name: a, source: show.png, depth: {plate: empty.plate.mp4, near: 2, far: 8}, size: [320, 180],
             focal: [300, 300], principal: [159.5, 89.5], rotation: [[1,0,0],[0,1,0],[0,0,1]], position: [0,0,0]}
        """);
    Rig rig = RigFile.read(folder.resolve("rig.yaml"));
    float[] inverseDepth = RigDepth.at(rig, 0).depth(0).inverseDepth();
    byte[] truth = simulator.labels(0, 20);
    double both = 0;
    double either = 0;
    for (int i = 0; i < truth.length; i++) {
      double floor = Math.max(0, Math.floorDiv(i, 320) / 179.0 * 3 - 2);
      boolean standsOut = Math.abs(inverseDepth[i] - (0.125 + 0.375 * floor)) > 0.002;
      both += standsOut && truth[i] > 0 ? 1 : 0;
      either += standsOut || truth[i] > 0 ? 1 : 0;
    }

    assertThat(both / either).isGreaterThan(0.85);
  }
}
