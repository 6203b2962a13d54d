package org.ringside.server.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Progress;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.media.PictureFiles;

class RigRendererTest {
  private static final CardScene SCENE = new CardScene(1);

  @TempDir Path folder;

  @Test
  void camerasOfUnequalExposureMeetInTheMiddleWithoutSeams() {
    List<RigCamera> cameras = List.of(camera("left", -4, 0.8), camera("right", 4, 1.2));
    Rig rig = new Rig("card", 30.0, new DepthRange(3, 8), null, null, null, cameras);
    Camera target = SCENE.cameraAt(0);

    Picture drawn = new RigRenderer(rig, 0).render(target, Progress.SILENT);

    assertThat(Psnr.ofLuma(drawn, SCENE.picture(target), 0)).isGreaterThan(35);
  }

  private RigCamera camera(String name, double degrees, double gain) {
    Camera camera = SCENE.cameraAt(degrees);
    Picture picture = SCENE.picture(camera);
    byte[] luma = picture.luma();
    for (int i = 0; i < luma.length; i++) {
      luma[i] = (byte) Math.min(235, Math.round(16 + gain * ((luma[i] & 255) - 16)));
    }
    PictureFiles.writePng(picture, folder.resolve(name + ".png"));
    DepthFiles.writeLinearPng(SCENE.depth(camera), 0.001, folder.resolve(name + "-depth.png"));
    return new RigCamera(
        name,
        camera,
        new Source(name + ".png", folder.toString()),
        new DepthSource.Linear(
            new Source(name + "-depth.png", folder.toString()), 0.001, DepthSource.Measure.Z));
  }
}
