package org.ringside.server.simulate.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.picture.DepthMap;

/** Which solid the centre of each pixel sees, and at what depth. */
final class Visibility {
  static final int NOTHING = -1;

  final RayGrid rays;
  final List<SeenSolid> solids;
  final DepthMap depth;

  /** Indexes into {@link #solids}, or {@link #NOTHING}. */
  final short[] seen;

  Visibility(RayGrid rays, List<Solid> solids) {
    this.rays = rays;
    this.solids = new ArrayList<>();
    depth = new DepthMap(rays.camera.size());
    seen = new short[rays.u.length];
    Arrays.fill(seen, (short) NOTHING);
    solids.forEach(this::draw);
  }

  /** What is seen once {@code more} solids join those of {@code base}, which keep their indexes. */
  Visibility(Visibility base, List<Solid> more) {
    rays = base.rays;
    solids = new ArrayList<>(base.solids);
    depth = base.depth.copy();
    seen = base.seen.clone();
    more.forEach(this::draw);
  }

  private void draw(Solid solid) {
    SeenSolid target = SeenSolid.of(solid, rays.camera);
    short index = (short) solids.size();
    solids.add(target);
    rays.around(solid).forEach(area -> draw(target, index, area));
  }

  private void draw(SeenSolid target, short index, Rect area) {
    float[] inverseDepth = depth.inverseDepth();
    for (int y = area.top(); y < area.bottom(); y++) {
      for (int i = y * rays.width + area.left(); i < y * rays.width + area.right(); i++) {
        double z = target.depth(rays.u[i], rays.v[i], rays.w[i]);
        if (z < Shape.MISS && z * inverseDepth[i] < 1) {
          inverseDepth[i] = (float) (1 / z);
          seen[i] = index;
        }
      }
    }
  }

  /** The highest index among a pixel and its four neighbours if they differ, or else NOTHING. */
  int edgeOwner(int x, int y) {
    int i = y * rays.width + x;
    int centre = seen[i];
    int left = x > 0 ? seen[i - 1] : centre;
    int right = x + 1 < rays.width ? seen[i + 1] : centre;
    int up = y > 0 ? seen[i - rays.width] : centre;
    int down = y + 1 < rays.height ? seen[i + rays.width] : centre;
    if (left == centre && right == centre && up == centre && down == centre) {
      return NOTHING;
    }
    return Math.max(centre, Math.max(Math.max(left, right), Math.max(up, down)));
  }
}
