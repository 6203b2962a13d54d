package org.ringside.server.coding;

import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;

/** The size and quantiser of depth tracks. */
record DepthQuality(Size size, int qp) {
  static DepthQuality of(ViewRig rig, int colourQp) {
    double s = T.d("dscale", 2);
    Size size =
        new Size(
            (int) Math.ceil(rig.size().width() / s / 2) * 2,
            (int) Math.ceil(rig.size().height() / s / 2) * 2);
    return new DepthQuality(
        size,
        Math.min(51, (int) Math.round(T.d("dqp", 32) + T.d("dslope", 0.7) * (colourQp - 25))));
  }
}
