package org.ringside.server.cues.outline;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * What each step of intelligent scissors costs in one picture. A step is cheap where the colour
 * changes sharply just to its left, where the outside of a shape lies; that one rule holds the
 * gradient's size and its direction. A change that is not the steepest of its slope, and so no zero
 * crossing of the Laplacian, costs extra. Cue files depend on these exact integers.
 */
final class EdgeCosts {
  private static final int LEAST = 2;
  private static final int FLAT = 60;
  private static final int OFF_CREST = 14;

  /** The contrast at which half of {@link #FLAT} is left. */
  private static final int HALF_CONTRAST = 12;

  private final Size size;

  /** Of each pixel's left and upper side; 0 until first asked for. */
  private final byte[][] sides;

  private Picture picture;

  EdgeCosts(Picture picture) {
    this.picture = picture;
    size = picture.size();
    sides = new byte[2][size.area()];
  }

  Size size() {
    return size;
  }

  /** Goes on to another picture of the same size. */
  void show(Picture next) {
    picture = next;
    Arrays.fill(sides[0], (byte) 0);
    Arrays.fill(sides[1], (byte) 0);
  }

  /** Of one of the eight steps, which must stay in the picture. */
  int ofStep(int x, int y, int step) {
    int toX = x + Points.STEP_X[step];
    int toY = y + Points.STEP_Y[step];
    return step % 2 == 0
        ? 5 * (onLeft(x, y, step) + onLeft(toX, toY, step))
        : 7 * (onLeft(x, y, (step + 1) % 8) + onLeft(toX, toY, step - 1));
  }

  /** That of {@link Points#line}, with neither a path nor a division. */
  int ofLine(int from, int to) {
    int x = Points.x(from);
    int y = Points.y(from);
    int across = Points.x(to) - x;
    int down = Points.y(to) - y;
    int steps = Math.max(Math.abs(across), Math.abs(down));
    int sum = 0;
    for (int i = 0, restX = steps, restY = steps; i < steps; i++) {
      restX += 2 * across;
      restY += 2 * down;
      int stepX = restX >= 2 * steps ? 1 : restX < 0 ? -1 : 0;
      int stepY = restY >= 2 * steps ? 1 : restY < 0 ? -1 : 0;
      sum += ofStep(x, y, Points.stepBy(stepX, stepY));
      restX -= 2 * steps * stepX;
      restY -= 2 * steps * stepY;
      x += stepX;
      y += stepY;
    }
    return sum;
  }

  int ofPath(int[] path) {
    int sum = 0;
    for (int i = 1; i < path.length; i++) {
      sum +=
          ofStep(Points.x(path[i - 1]), Points.y(path[i - 1]), Points.step(path[i - 1], path[i]));
    }
    return sum;
  }

  /** Of the side of a pixel that lies to the left of a level or upright heading. */
  private int onLeft(int x, int y, int heading) {
    return switch (heading) {
      case 0 -> side(x, y, 1);
      case 2 -> side(x + 1, y, 0);
      case 4 -> side(x, y + 1, 1);
      default -> side(x, y, 0);
    };
  }

  /** Between a pixel and the one before it along an axis: 0 for x, 1 for y. */
  private int side(int x, int y, int axis) {
    int along = axis == 0 ? x : y;
    if (along == 0 || along == (axis == 0 ? size.width() : size.height())) {
      return LEAST; // The picture's border bounds whatever it cuts off.
    }
    int index = y * size.width() + x;
    if (sides[axis][index] == 0) {
      int across = axis == 0 ? y : x;
      int contrast = contrast(along, across, axis);
      boolean crest =
          contrast > 0
              && contrast >= contrast(along - 1, across, axis)
              && contrast >= contrast(along + 1, across, axis);
      sides[axis][index] =
          (byte)
              (LEAST + FLAT * HALF_CONTRAST / (HALF_CONTRAST + contrast) + (crest ? 0 : OFF_CREST));
    }
    return sides[axis][index];
  }

  private int contrast(int along, int across, int axis) {
    int length = axis == 0 ? size.width() : size.height();
    if (along <= 0 || along >= length) {
      return 0;
    }
    int before = Math.max(0, along - 2) / 2;
    int after = Math.min(length - 1, along + 1) / 2;
    int chroma =
        difference(1, before, after, across / 2, axis)
            + difference(2, before, after, across / 2, axis);
    return 2 * difference(0, along - 1, along, across, axis) + chroma / Math.max(1, after - before);
  }

  private int difference(int plane, int before, int after, int across, int axis) {
    byte[] samples = picture.plane(plane);
    int width = picture.planeSize(plane).width();
    int stride = axis == 0 ? 1 : width;
    int line = axis == 0 ? across * width : across;
    return Math.abs(
        (samples[line + before * stride] & 255) - (samples[line + after * stride] & 255));
  }
}
