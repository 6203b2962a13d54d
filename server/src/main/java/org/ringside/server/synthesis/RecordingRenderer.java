package org.ringside.server.synthesis;

import java.nio.file.Path;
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

  public static Picture render(Path recording, long frame, Camera target) {
    try (RecordingDecoder decoder = new RecordingDecoder(recording)) {
      decoder.seek(frame);
      return sceneOf(decoder).render(target);
    }
  }

  @Override
  public Picture render(Camera target) {
    int own = cameras.indexOf(target);
    if (own >= 0) {
      return decoded.colour(own).copy();
    }
    return new ViewRenderer()
        .render(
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
