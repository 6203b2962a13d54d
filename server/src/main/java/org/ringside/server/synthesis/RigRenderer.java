package org.ringside.server.synthesis;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.depth.RigDepth;

/** Draws one frame of a rig from its real cameras, with no limit of time. */
public final class RigRenderer {
  private final List<Camera> cameras;
  private final RigDepth shots;

  public RigRenderer(Rig rig, long frame) {
    cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    shots = RigDepth.at(rig, frame);
  }

  public Picture render(Camera target, Progress progress) {
    ViewChoice choice = ViewChoice.widelyAround(target, cameras, shots.range().middle());
    int done = 0;
    for (ViewChoice.Share share : choice.shares()) {
      shots.depth(share.index());
      progress.report(++done, choice.shares().size());
    }
    return new ViewRenderer()
        .render(
            target, choice, i -> new SourceView(cameras.get(i), shots.colour(i), shots.depth(i)));
  }
}
