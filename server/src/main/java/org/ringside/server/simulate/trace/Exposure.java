package org.ringside.server.simulate.trace;

import java.util.List;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** One frame of one camera: its backdrop, redrawn only where moving solids or their shadows lie. */
final class Exposure {
  private final Backdrop backdrop;
  private final ShadowMap shadows;
  private final Visibility visibility;
  private final Lens lens;
  private final int firstMoving;
  private final int width;
  private final int height;

  Exposure(Backdrop backdrop, List<Solid> moving, ShadowMap shadows, Shader shader) {
    this.backdrop = backdrop;
    this.shadows = shadows;
    visibility = new Visibility(backdrop.visibility, moving);
    lens = new Lens(visibility, shader);
    firstMoving = backdrop.visibility.solids.size();
    width = visibility.rays.width;
    height = visibility.rays.height;
  }

  DepthMap depth() {
    return visibility.depth;
  }

  Picture colour() {
    Picture picture = backdrop.picture.copy();
    Sensor.expose(picture, (x, y) -> nearMoving(x, y) || inShadow(x, y), this::light);
    return picture;
  }

  private boolean nearMoving(int left, int top) {
    int highest = 0;
    int from = Math.max(left - 1, 0);
    int to = Math.min(left + 2, width - 1);
    int right = Math.min(left + 1, width - 1);
    for (int y = Math.max(top - 1, 0); y < Math.min(top + 3, height); y++) {
      int row = y * width;
      int outer = Math.max(visibility.seen[row + from], visibility.seen[row + to]);
      int inner = Math.max(visibility.seen[row + left], visibility.seen[row + right]);
      highest = Math.max(highest, Math.max(outer, inner));
    }
    return highest >= firstMoving;
  }

  private boolean inShadow(int left, int top) {
    int upper = top * width + left;
    int lower = top + 1 < height ? upper + width : upper;
    int right = left + 1 < width ? 1 : 0;
    return backdrop.shaded(upper, shadows)
        || backdrop.shaded(upper + right, shadows)
        || backdrop.shaded(lower, shadows)
        || backdrop.shaded(lower + right, shadows);
  }

  private Colour light(int x, int y) {
    int i = y * width + x;
    if (visibility.edgeOwner(x, y) >= firstMoving) {
      return edge(x, y);
    }
    return visibility.seen[i] >= firstMoving ? lens.centre(x, y).under(shadows) : still(i);
  }

  private Colour edge(int x, int y) {
    int i = y * width + x;
    boolean plainBehind = backdrop.visibility.edgeOwner(x, y) == Visibility.NOTHING;
    Colour sum = Colour.BLACK;
    for (int part = lens.split(x, y) - 1; part >= 0; part--) {
      double share = lens.share(part);
      if (share > 0) {
        boolean known = plainBehind && lens.solid(part) == backdrop.visibility.seen[i];
        sum = sum.plus((known ? still(i) : lens.shade(part).under(shadows)).times(share));
      }
    }
    return sum;
  }

  private Colour still(int i) {
    return backdrop.colour(i, backdrop.lit(i, shadows));
  }
}
