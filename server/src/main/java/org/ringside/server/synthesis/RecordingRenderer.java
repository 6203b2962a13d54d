package org.ringside.server.synthesis;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.RecordingDecoder;

/** Draws a frame of a recording from the same decoded views as the player does. */
public final class RecordingRenderer {
  private RecordingRenderer() {}

  public static Picture render(Path recording, long frame, Camera target) {
    try (RecordingDecoder decoder = new RecordingDecoder(recording)) {
      decoder.seek(frame);
      MultiviewDecoder decoded = decoder.views();
      ViewRig rig = decoded.catalog().rig();
      List<Camera> cameras = rig.views().stream().map(View::camera).toList();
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
  }
}
