package org.ringside.server.rectify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.rig.DepthSource;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

class ViewFolderWriterTest {
  private static final Size SIZE = new Size(128, 72);

  @TempDir Path parent;

  private ViewFolderWriter withOneFrame() {
    ViewRig views = LayoutPlanner.plan(Simulator.of("stage", SIZE, 1).rig()).viewRig();
    DepthMap halves = new DepthMap(new Size(2, 1));
    halves.inverseDepth()[0] = 1 / 4f;
    halves.inverseDepth()[1] = 1 / 6f;
    ViewFolderWriter writer = new ViewFolderWriter(parent.resolve("views"), "show", views, 25);
    writer.write(0, new Picture(SIZE), halves);
    return writer;
  }

  @Test
  void smallDepthIsWrittenAtThePicturesSizeInTheRigsUnit() throws IOException {
    withOneFrame().close();

    DepthSource depth = RigFile.read(parent.resolve("views/rig.yaml")).cameras().get(0).depth();
    Raster png = ImageIO.read(parent.resolve("views/cam0-depth/0000.png").toFile()).getRaster();
    assertThat(1 / depth.inverseDepth(png.getSample(63, 71, 0), 65535)).isCloseTo(4, within(1e-3));
    assertThat(1 / depth.inverseDepth(png.getSample(64, 0, 0), 65535)).isCloseTo(6, within(1e-3));
  }

  @Test
  void discardingLeavesNothing() {
    withOneFrame().discard();
    assertThat(parent).isEmptyDirectory();
  }
}
