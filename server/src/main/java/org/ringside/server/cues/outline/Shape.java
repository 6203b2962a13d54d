package org.ringside.server.cues.outline;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;

/** A set of pixels, as the outlines of its pieces and holes. */
public record Shape(List<Outline> outlines) {
  public static final Shape EMPTY = new Shape(List.of());

  /** Takes the pixels of row {@code y} from {@code left} up to, but not with, {@code right}. */
  public interface Spans {
    void take(int y, int left, int right);
  }

  public Shape {
    outlines = List.copyOf(outlines);
  }

  /** The pixels that are 1 in a mask of zeros and ones. */
  public static Shape of(byte[] mask, Size size) {
    return Tracing.shapes(mask, size).getOrDefault(1, EMPTY);
  }

  /** A picture of labels at another size, each pixel from the nearest one. */
  public static byte[] resized(byte[] labels, Size from, Size to) {
    byte[] result = new byte[to.area()];
    for (int y = 0; y < to.height(); y++) {
      int row = (2 * y + 1) * from.height() / (2 * to.height()) * from.width();
      for (int x = 0; x < to.width(); x++) {
        result[y * to.width() + x] = labels[row + (2 * x + 1) * from.width() / (2 * to.width())];
      }
    }
    return result;
  }

  public boolean isEmpty() {
    return outlines.isEmpty();
  }

  public int pointCount() {
    return outlines.stream().mapToInt(Outline::length).sum();
  }

  /** Gives every pixel of the shape, some of them more than once. */
  public void fill(Spans spans) {
    int[] crossings = new int[pointCount()];
    int count = 0;
    for (Outline outline : outlines) {
      for (int i = 0; i < outline.length(); i++) {
        int from = outline.point(i);
        int to = outline.point(i + 1);
        spans.take(Points.y(from), Points.x(from), Points.x(from) + 1);
        if (Points.y(from) != Points.y(to)) {
          // A step crosses the row of its upper end. The last bit marks a way in.
          crossings[count++] = Points.y(to) < Points.y(from) ? to << 1 | 1 : from << 1;
        }
      }
    }
    Arrays.sort(crossings, 0, count);
    for (int i = 0, winding = 0; i + 1 < count; i++) {
      winding += (crossings[i] & 1) == 1 ? 1 : -1;
      if (winding > 0) {
        int start = crossings[i] >> 1;
        spans.take(Points.y(start), Points.x(start), Points.x(crossings[i + 1] >> 1));
      }
    }
  }

  /** One for its pixels, and zero for the rest. */
  public byte[] mask(Size size) {
    return addTo(new byte[size.area()], size);
  }

  /** Sets its pixels to one in a mask, which it returns. */
  public byte[] addTo(byte[] mask, Size size) {
    int width = size.width();
    fill((y, left, right) -> Arrays.fill(mask, y * width + left, y * width + right, (byte) 1));
    return mask;
  }

  /** It must not be empty. */
  public Rect bounds() {
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = 0;
    int bottom = 0;
    for (Outline outline : outlines) {
      for (int i = 0; i < outline.length(); i++) {
        int point = outline.point(i);
        left = Math.min(left, Points.x(point));
        top = Math.min(top, Points.y(point));
        right = Math.max(right, Points.x(point) + 1);
        bottom = Math.max(bottom, Points.y(point) + 1);
      }
    }
    return new Rect(left, top, right, bottom);
  }

  /** The middle of its lowest row. It must not be empty. */
  public int lowestPoint() {
    int y = bounds().bottom() - 1;
    int[] lowest =
        outlines.stream()
            .flatMapToInt(Outline::points)
            .filter(point -> Points.y(point) == y)
            .sorted()
            .toArray();
    return lowest[lowest.length / 2];
  }
}
