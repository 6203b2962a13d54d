package org.ringside.server.depth.pinhole;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.pixels.PackedPicture;

/**
 * Turns what the matcher found for a whole picture into the best depth map that it can. Its buffers
 * serve view after view.
 */
final class Finisher {
  private static final int SMOOTHING_RADIUS_PX = 3;
  private static final float SMOOTHED_BEND_PX = 1.5f;

  private float[] checked = new float[0];
  private float[] filled = new float[0];
  private float[] backdrop = new float[0];
  private float[] depth = new float[0];
  private short[] expected = new short[0];
  private int[] codes = new int[0];

  /** Takes what the matcher found. All but {@link #expect} work on that. */
  void check(Steps steps, PinholeView view, CrossCheck crossCheck, float[] found) {
    makeRoom(view);
    steps.forEachRow(view.height(), y -> crossCheck.check(found, checked, y));
  }

  void findBackdrop(
      Steps steps, PinholeView view, PackedPicture picture, Consumer<Backdrop> taker) {
    selectCertain(steps, view, picture);
    steps.add(() -> taker.accept(new Backdrop(view, filled)));
  }

  /** The depths that are beyond doubt; the rest are 0. */
  float[] certain(PinholeView view, PackedPicture picture) {
    selectCertain(Steps.AT_ONCE, view, picture);
    return Arrays.copyOf(filled, view.camera().size().area());
  }

  private void selectCertain(Steps steps, PinholeView view, PackedPicture picture) {
    steps.forEachRow(
        view.height(), y -> Certainty.select(view, picture.pixels, checked, filled, y));
  }

  /** The backdrop's labels, for the matcher to favour; filled by the steps. */
  short[] expect(Steps steps, PinholeView view, Backdrop planes) {
    makeRoom(view);
    short[] labels = expected;
    steps.forEachRow(
        view.height(),
        y -> {
          planes.draw(view, y, backdrop);
          for (int pixel = y * view.width(); pixel < (y + 1) * view.width(); pixel++) {
            labels[pixel] = backdrop[pixel] > 0 ? view.sweep().nearestLabel(backdrop[pixel]) : -1;
          }
        });
    return labels;
  }

  /** Gives a buffer that holds the map once the steps have run, until the next view's do. */
  float[] finish(Steps steps, PinholeView view, PackedPicture picture, Supplier<Backdrop> planes) {
    int width = view.width();
    steps.forEachRow(view.height(), y -> planes.get().draw(view, y, backdrop));

    Occlusions occlusions = new Occlusions(view, picture.pixels, checked, backdrop, filled);
    steps.forEachRow(view.parallaxIsAlongRows() ? view.height() : width, occlusions::fillLine);
    steps.add(() -> view.fillHoles(filled));
    EdgeSnapper snapper = new EdgeSnapper(view, codes);
    steps.forEachRow(view.height(), y -> snapper.prepare(checked, filled, y));
    steps.forEachRow(view.height(), y -> snapper.snap(picture.pixels, checked, filled, depth, y));

    steps.forEachRow(view.height(), y -> smooth(view, depth, filled, y, 1));
    steps.forEachRow(view.height(), y -> smooth(view, filled, depth, y, width));
    return depth;
  }

  private void makeRoom(PinholeView view) {
    int pixels = view.camera().size().area();
    if (checked.length < pixels) {
      checked = new float[pixels];
      filled = new float[pixels];
      backdrop = new float[pixels];
      depth = new float[pixels];
      expected = new short[pixels];
      codes = new int[pixels];
    }
  }

  /** Averages pairs of pixels on opposite sides while they are of one surface, so slopes stay. */
  private static void smooth(PinholeView view, float[] depth, float[] out, int y, int stride) {
    int width = view.width();
    float joined = SMOOTHED_BEND_PX * view.step();
    for (int x = 0; x < width; x++) {
      int pixel = y * width + x;
      int room = stride == 1 ? Math.min(x, width - 1 - x) : Math.min(y, view.height() - 1 - y);
      float own = depth[pixel];
      float sum = own;
      int reach = 1;
      for (; reach <= Math.min(room, SMOOTHING_RADIUS_PX); reach++) {
        float before = depth[pixel - reach * stride];
        float after = depth[pixel + reach * stride];
        if (Math.abs(before + after - 2 * own) > joined
            || Math.abs(before - after) > 2 * reach * view.step()) {
          break;
        }
        sum += before + after;
      }
      out[pixel] = sum / (2 * reach - 1);
    }
  }
}
