package org.ringside.server.display;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ringside.model.geometry.Camera;
import org.ringside.server.synthesis.SourceView;

/** Key views from a renderer, which reaches any viewpoint of any rig and takes its time. */
final class DrawnKeys {
  private static final double APART_DEGREES = 3.5;

  private DrawnKeys() {}

  static List<KeyView> along(Sweep sweep, Function<Camera, SourceView> renderer) {
    int gaps =
        (int)
            Math.min(sweep.lastView(), Math.ceil(sweep.lastView() / sweep.viewsIn(APART_DEGREES)));
    List<KeyView> keys = new ArrayList<>();
    for (int key = 0; key <= gaps; key++) {
      double place = (double) key * sweep.lastView() / gaps;
      SourceView drawn = renderer.apply(sweep.cameraAt(place, KeyView.marginPx(sweep)));
      keys.add(
          new KeyView(place, drawn.picture(), drawn.depth(), 0, drawn.picture().size().width()));
    }
    return keys;
  }
}
