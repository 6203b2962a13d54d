package org.ringside.server.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.synthesis.SourceView;
import org.ringside.server.synthesis.ViewRenderer;

/** Draws midway between two views from decoded colour, by coded and by uncoded depth. */
final class MidwayPictures {
  /** Shares no factor with a group's length, so that the samples fall all over the groups. */
  private static final int FRAME_STEP = 17;

  private static final int BORDER_PX = 16;

  private final Simulator simulator;
  private final ViewRig rig;
  private final Map<Long, Picture> truthByFrame = new HashMap<>();

  MidwayPictures(Simulator simulator, ViewRig rig) {
    this.simulator = simulator;
    this.rig = rig;
  }

  void compare(ViewInstant original, MultiviewDecoder decoder, Psnr coded, Psnr uncoded) {
    if (original.frame() % FRAME_STEP != FRAME_STEP / 2) {
      return;
    }
    int left = (int) (original.frame() / FRAME_STEP % (rig.views().size() - 1));
    Camera midway = midway(rig.views().get(left), rig.views().get(left + 1));
    Picture truth =
        truthByFrame.computeIfAbsent(
            original.frame(), frame -> simulator.truth(midway, frame).colour());
    coded.add(truth, draw(midway, left, decoder, decoder::depth), 0, BORDER_PX);
    uncoded.add(truth, draw(midway, left, decoder, original.depths()::get), 0, BORDER_PX);
  }

  private Picture draw(
      Camera camera, int left, MultiviewDecoder decoder, IntFunction<DepthMap> depth) {
    List<SourceView> views =
        Stream.of(left, left + 1)
            .map(
                view ->
                    new SourceView(
                        rig.views().get(view).camera(),
                        decoder.colour(view),
                        depth.apply(view),
                        rig.views().get(view).valid()))
            .toList();
    return new ViewRenderer().render(camera, views);
  }

  private Camera midway(View left, View right) {
    double angle = (left.place() + right.place()) / 2;
    Intrinsics lens = left.camera().intrinsics();
    double ox = (lens.ox() + right.camera().intrinsics().ox()) / 2;
    return new Camera(
        rig.size(),
        new Intrinsics(lens.fx(), lens.fy(), ox, lens.oy()),
        rig.circle().worldToViewAt(angle),
        rig.circle().positionAt(angle));
  }
}
