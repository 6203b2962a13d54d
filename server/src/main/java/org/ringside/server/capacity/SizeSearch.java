package org.ringside.server.capacity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.server.capacity.Verdict.Smaller;

/** Finds a smaller size of view that a machine carries, by trying few. */
final class SizeSearch {
  private static final List<Integer> LONG_SIDES_PX =
      List.of(3840, 3200, 2560, 1920, 1600, 1280, 1120, 960, 800, 640, 560, 480, 400, 320);

  private static final int MOST_TRIES = 3;

  /** Decoding costs the same at any size of view. This share of the load is its first guess. */
  private static final double USUAL_FIXED_SHARE = 0.12;

  /** Measures the share of the machine's time that the rig takes with views of some size. */
  interface Scale {
    double load(Size size) throws InterruptedException;
  }

  private SizeSearch() {}

  /** Null if no size is small enough. */
  static @Nullable Smaller below(Size full, double fullLoad, Scale scale)
      throws InterruptedException {
    int longSide = Math.max(full.width(), full.height());
    List<Size> left =
        LONG_SIDES_PX.stream()
            .filter(side -> side < longSide)
            .map(side -> scaled(full, (double) side / longSide))
            .toList();
    Smaller last = new Smaller(full, fullLoad);
    double loadPerPixel = fullLoad * (1 - USUAL_FIXED_SHARE) / full.area();
    for (int tries = 0; tries < MOST_TRIES && !left.isEmpty(); tries++) {
      double area = last.size().area() - (last.load() - Machine.USABLE_SHARE) / loadPerPixel;
      Size size =
          left.stream()
              .filter(each -> each.area() <= area)
              .findFirst()
              .orElse(left.get(left.size() - 1));
      last = new Smaller(size, scale.load(size));
      if (last.load() <= Machine.USABLE_SHARE) {
        return last;
      }
      loadPerPixel = Math.max(1e-12, (fullLoad - last.load()) / (full.area() - size.area()));
      left = left.subList(left.indexOf(size) + 1, left.size());
    }
    return null;
  }

  private static Size scaled(Size size, double ratio) {
    return new Size(
        2 * (int) Math.max(1, Math.round(size.width() * ratio / 2)),
        2 * (int) Math.max(1, Math.round(size.height() * ratio / 2)));
  }
}
