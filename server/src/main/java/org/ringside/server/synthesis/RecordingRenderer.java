package org.ringside.server.synthesis;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.RecordingDecoder;

/** Draws a frame of a recording from the same decoded views as the player does. */
public final class RecordingRenderer implements Scene {
  private final MultiviewDecoder decoded;
  private final ViewRig rig;
  private final List<Camera> cameras;

  private RecordingRenderer(MultiviewDecoder decoded) {
    this.decoded = decoded;
    rig = decoded.catalog().rig();
    cameras = rig.views().stream().map(View::camera).toList();
  }

  /** The instant that the decoder stands at, for as long as it stays there. */
  public static Scene sceneOf(RecordingDecoder decoder) {
    return new RecordingRenderer(decoder.views());
  }

  @Override
  public Picture render(Camera target) {
    int own = cameras.indexOf(target);
    return own >= 0 ? decoded.colour(own).copy() : renderWithDepth(target).picture();
  }

  @Override
  public List<Camera> cameras() {
    return cameras;
  }

  @Override
  public SourceView renderWithDepth(Camera target) {
    return new ViewRenderer()
        .renderWithDepth(
            target,
            ViewChoice.around(target, cameras, rig.depthRange().middle()),
            i ->
                new SourceView(
                    cameras.get(i),
                    decoded.colour(i),
                    decoded.depth(i),
                    rig.views().get(i).valid()));
  }

  @Override
  public DepthRange depthRange() {
    return rig.depthRange();
  }
}
