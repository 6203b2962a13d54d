package org.ringside.server.coding;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthCodes;

/**
 * The size and quantiser of depth tracks, set by what an error of depth does to the rendered
 * picture. For the same bytes, half size draws better than full size or two fifths.
 */
final class DepthQuality {
  /** Coarse depth harms the picture faster than coarse colour, so its quantiser rises slower. */
  private static final double SLOPE = 0.72;

  /**
   * The disparity between neighbours that a code stands for, where depth gets its usual quantiser.
   */
  private static final double USUAL_PX_PER_CODE = 0.25;

  /**
   * An edge costs bytes whatever its height, so the quantiser follows the disparity only so far.
   */
  private static final int MAX_STEPS = 4;

  private DepthQuality() {}

  static int qp(ViewRig rig, int colourQp) {
    double steps = 6 * Math.log(USUAL_PX_PER_CODE / disparityPxPerCode(rig)) / Math.log(2);
    int usualQp = 31 + (int) Math.floor(SLOPE * (colourQp - 30));
    int qp = usualQp + (int) Math.round(Math.max(-MAX_STEPS, Math.min(MAX_STEPS, steps)));
    return Math.min(qp, CodingSettings.MAX_QP);
  }

  /** Half of each side, rounded up to be even. */
  static Size halved(Size size) {
    return new Size((size.width() + 3) / 4 * 2, (size.height() + 3) / 4 * 2);
  }

  /** Between the median view and its nearest neighbour; 0 for a single view. */
  private static double disparityPxPerCode(ViewRig rig) {
    List<Camera> cameras = rig.views().stream().map(View::camera).toList();
    double[] focalBaselines =
        cameras.stream()
            .mapToDouble(camera -> camera.intrinsics().fx() * distanceToNearest(camera, cameras))
            .sorted()
            .toArray();
    return focalBaselines[focalBaselines.length / 2]
        * new DepthCodes(rig.depthRange()).inverseDepthPerCode();
  }

  private static double distanceToNearest(Camera camera, List<Camera> cameras) {
    return cameras.stream()
        .mapToDouble(other -> other.position().distanceTo(camera.position()))
        .filter(distance -> distance > 0)
        .min()
        .orElse(0);
  }
}
