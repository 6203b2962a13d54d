package org.ringside.server.depth;

import java.util.List;

/** Turns what the matcher found for a whole picture into the best depth map that it can. */
final class Finisher {
  private Finisher() {}

  /** The depths that a neighbour confirms, on texture, amid others like them. The rest are 0. */
  static float[] certain(
      StereoView view, PackedPicture picture, List<CrossCheck.Witness> witnesses, float[] found) {
    int width = view.width();
    float[] checked = new float[found.length];
    Region.whole(view.camera().size())
        .forEachSpan(
            (y, from, to) -> CrossCheck.check(view, witnesses, found, checked, y, from, to));
    float[] certain = new float[found.length];
    for (int y = 3; y < view.height() - 3; y++) {
      for (int x = 3; x < width - 3; x++) {
        int pixel = y * width + x;
        int along = view.parallaxIsAlongRows() ? 1 : width;
        boolean sure =
            PackedPicture.distance(picture.pixels[pixel - along], picture.pixels[pixel + along])
                > 6 * PackedPicture.LEVEL;
        for (int around = 0; around < 9 && sure; around++) {
          float other = checked[pixel + (around / 3 - 1) * 3 * width + (around % 3 - 1) * 3];
          sure = other > 0 && Math.abs(other - checked[pixel]) < 3 * view.step();
        }
        certain[pixel] = sure ? checked[pixel] : 0;
      }
    }
    return certain;
  }

  /** Leaves the result in {@code depth}. {@code checked} is scratch of the same size. */
  static void finish(
      Steps steps,
      StereoView view,
      PackedPicture picture,
      List<CrossCheck.Witness> witnesses,
      float[] found,
      float[] depth) {
    int width = view.width();
    float[] checked = new float[found.length];
    float[] filled = new float[found.length];
    steps.forEachRow(
        view.height(), y -> CrossCheck.check(view, witnesses, found, checked, y, 0, width));
    steps.add(
        () -> {
          System.arraycopy(checked, 0, filled, 0, filled.length);
          Holes.fill(
              filled,
              view.camera().size(),
              view.parallaxIsAlongRows(),
              (float) view.sweep().inverseDepth(0));
        });
    EdgeSnapper snapper = new EdgeSnapper(view, Tune.i("rad", 6), Tune.i("stride", 1));
    steps.forEachRow(
        view.height(), y -> snapper.snap(picture.pixels, checked, filled, depth, y, 0, width));
  }
}
