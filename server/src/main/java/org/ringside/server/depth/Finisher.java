package org.ringside.server.depth;

/**
 * Turns what the matcher found for a whole picture into the best depth map that it can. Its buffers
 * serve view after view.
 */
final class Finisher {
  private float[] checked = new float[0];
  private float[] filled = new float[0];

  void finish(
      Steps steps,
      StereoView view,
      PackedPicture picture,
      CrossCheck crossCheck,
      float[] found,
      float[] depth) {
    int width = view.width();
    if (checked.length < found.length) {
      checked = new float[found.length];
      filled = new float[found.length];
    }
    steps.forEachRow(view.height(), y -> crossCheck.check(found, checked, y, 0, width));
    steps.add(
        () -> {
          System.arraycopy(checked, 0, filled, 0, found.length);
          view.fillHoles(filled);
        });
    EdgeSnapper snapper = new EdgeSnapper(view, (int) Tune.rad, (int) Tune.stride);
    steps.forEachRow(
        view.height(), y -> snapper.snap(picture.pixels, checked, filled, depth, y, 0, width));
  }
}
