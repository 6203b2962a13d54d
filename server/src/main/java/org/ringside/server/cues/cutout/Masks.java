package org.ringside.server.cues.cutout;

import java.util.function.IntPredicate;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Shape;

/** Work on masks of zeros and ones. */
final class Masks {
  private Masks() {}

  /** How far each pixel is from the nearest chosen one, to within a twelfth. */
  static float[] distanceTo(Size size, IntPredicate chosen) {
    int width = size.width();
    float[] distance = new float[size.area()];
    for (int i = 0; i < distance.length; i++) {
      distance[i] = chosen.test(i) ? 0 : width + size.height();
    }
    for (int way = 1; way >= -1; way -= 2) {
      for (int y = way > 0 ? 0 : size.height() - 1; y >= 0 && y < size.height(); y += way) {
        for (int x = way > 0 ? 0 : width - 1; x >= 0 && x < width; x += way) {
          float least = distance[y * width + x];
          for (int step = 0; step < 4; step++) {
            int fromX = x - way * MaxFlow.STEP_X[step];
            int fromY = y - way * MaxFlow.STEP_Y[step];
            if (fromX >= 0 && fromX < width && fromY >= 0 && fromY < size.height()) {
              float through = distance[fromY * width + fromX] + (step % 2 == 0 ? 1 : 1.414f);
              least = through < least ? through : least;
            }
          }
          distance[y * width + x] = least;
        }
      }
    }
    return distance;
  }

  /** The pieces of {@code region} that hold a seed. */
  static byte[] reachedFrom(Size size, IntPredicate seeds, IntPredicate region) {
    byte[] reached = new byte[size.area()];
    NodeQueue queue = new NodeQueue(reached.length);
    for (int i = 0; i < reached.length; i++) {
      if (seeds.test(i) && region.test(i)) {
        queue.add(i);
      }
    }
    while (!queue.isEmpty()) {
      int pixel = queue.take();
      reached[pixel] = 1;
      for (int step = 0; step < 8; step++) {
        int x = pixel % size.width() + MaxFlow.STEP_X[step];
        int next = (pixel / size.width() + MaxFlow.STEP_Y[step]) * size.width() + x;
        boolean inside = x >= 0 && x < size.width() && next >= 0 && next < reached.length;
        if (inside && reached[next] == 0 && region.test(next)) {
          queue.add(next);
        }
      }
    }
    return reached;
  }

  /** Without the pieces and holes that enclose less than an area. */
  static Shape withoutSpecks(Shape shape, double leastAreaPx) {
    return new Shape(
        shape.outlines().stream().filter(line -> Math.abs(line.area()) >= leastAreaPx).toList());
  }

  static float clamp(float value, float most) {
    return value > most ? most : value < -most ? -most : value;
  }
}
