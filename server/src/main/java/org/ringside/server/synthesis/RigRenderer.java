package org.ringside.server.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.Picture;
import org.ringside.model.planning.SphericalPlanner;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.depth.exposure.ExposureBlend;

/** Draws one frame of a rig from its real cameras, with no limit of time. */
public final class RigRenderer implements Scene {
  private final List<Camera> cameras;
  private final RigDepth shots;

  public RigRenderer(Rig rig, long frame) {
    this(rig, () -> RigDepth.at(rig, frame));
  }

  public RigRenderer(Rig rig, Supplier<RigDepth> instant) {
    SphericalPlanner.applies(rig);
    cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    shots = instant.get();
  }

  @Override
  public DepthRange depthRange() {
    return shots.range();
  }

  @Override
  public List<Camera> cameras() {
    return cameras;
  }

  @Override
  public SourceView renderWithDepth(Camera target) {
    return renderWithDepth(target, Progress.SILENT);
  }

  public Picture render(Camera target, Progress progress) {
    return renderWithDepth(target, progress).picture();
  }

  private SourceView renderWithDepth(Camera target, Progress progress) {
    ViewChoice choice = ViewChoice.widelyAround(target, cameras, shots.range().middle());
    List<Integer> chosen = choice.shares().stream().map(ViewChoice.Share::index).toList();
    List<ExposureBlend.Part> parts = new ArrayList<>();
    for (ViewChoice.Share share : choice.shares()) {
      int i = share.index();
      parts.add(
          new ExposureBlend.Part(cameras.get(i), shots.colour(i), shots.depth(i), share.weight()));
      progress.report(parts.size(), chosen.size());
    }
    List<Picture> matched = ExposureBlend.match(parts);
    return new ViewRenderer()
        .renderWithDepth(
            target,
            choice,
            i -> new SourceView(cameras.get(i), matched.get(chosen.indexOf(i)), shots.depth(i)));
  }
}
