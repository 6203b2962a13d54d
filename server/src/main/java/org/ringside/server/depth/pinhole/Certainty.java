package org.ringside.server.depth.pinhole;

import java.util.Arrays;
import org.ringside.server.depth.pixels.PackedPicture;

/** Picks out the depths that are beyond doubt. */
final class Certainty {
  private static final int LEAST_TEXTURE = 3 * PackedPicture.LEVEL / 2;

  private static final int SUPPORT_PX = 2;

  private Certainty() {}

  /** Keeps the cross-checked depths that lie on texture amid others like them; the rest are 0. */
  static void select(PinholeView view, long[] colours, float[] checked, float[] certain, int y) {
    int width = view.width();
    Arrays.fill(certain, y * width, (y + 1) * width, 0);
    if (y < SUPPORT_PX || y >= view.height() - SUPPORT_PX) {
      return;
    }
    int along = view.parallaxIsAlongRows() ? 1 : width;
    for (int pixel = y * width + SUPPORT_PX; pixel < (y + 1) * width - SUPPORT_PX; pixel++) {
      int texture =
          Math.abs(
              PackedPicture.y(colours[pixel - along]) - PackedPicture.y(colours[pixel + along]));
      boolean sure = texture > LEAST_TEXTURE;
      for (int around = 0; around < 9 && sure; around++) {
        float other = checked[pixel + SUPPORT_PX * ((around / 3 - 1) * width + around % 3 - 1)];
        sure = other > 0 && Math.abs(other - checked[pixel]) < SUPPORT_PX * view.step();
      }
      certain[pixel] = sure ? checked[pixel] : 0;
    }
  }
}
