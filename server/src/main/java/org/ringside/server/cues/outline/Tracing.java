package org.ringside.server.cues.outline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;

/** Finds the outlines in a picture of labels. Pixels that meet at a corner are joined. */
public final class Tracing {
  private final byte[] labels;
  private final Size size;

  /** The pixels whose upper side an outline has passed. */
  private final BitSet passed = new BitSet();

  /** For {@code labels} that are filled anew for each picture. */
  public Tracing(byte[] labels, Size size) {
    this.labels = labels;
    this.size = size;
  }

  /** The shape of each label but 0. */
  public static SortedMap<Integer, Shape> shapes(byte[] labels, Size size) {
    return new Tracing(labels, size).shapes();
  }

  /** The same for what its labels hold now. */
  public SortedMap<Integer, Shape> shapes() {
    passed.clear();
    SortedMap<Integer, List<Outline>> found = new TreeMap<>();
    int width = size.width();
    for (int i = 0; i < labels.length; i++) {
      byte label = labels[i];
      if (label != 0 && (i < width || labels[i - width] != label) && !passed.get(i)) {
        found
            .computeIfAbsent(label & 255, unused -> new ArrayList<>())
            .add(follow(i % width, i / width, label));
      }
    }
    SortedMap<Integer, Shape> shapes = new TreeMap<>();
    found.forEach((label, outlines) -> shapes.put(label, new Shape(outlines)));
    return shapes;
  }

  /** Walks with the outside on its left, until it is back at the first pixel's upper side. */
  private Outline follow(int startX, int startY, byte label) {
    IntStream.Builder path = IntStream.builder().add(Points.at(startX, startY));
    int x = startX;
    int y = startY;
    int heading = 0;
    do {
      if (heading == 0) {
        passed.set(y * size.width() + x);
      }
      int aheadLeft = (heading + 7) % 8;
      int step = has(x, y, aheadLeft, label) ? aheadLeft : has(x, y, heading, label) ? heading : -1;
      if (step < 0) {
        heading = (heading + 2) % 8;
      } else {
        x += Points.STEP_X[step];
        y += Points.STEP_Y[step];
        path.add(Points.at(x, y));
        heading = step == heading ? heading : (heading + 6) % 8;
      }
    } while (x != startX || y != startY || heading != 0);
    return Outline.ofLoop(path.build().toArray());
  }

  private boolean has(int fromX, int fromY, int step, byte label) {
    int x = fromX + Points.STEP_X[step];
    int y = fromY + Points.STEP_Y[step];
    return x >= 0
        && y >= 0
        && x < size.width()
        && y < size.height()
        && labels[y * size.width() + x] == label;
  }
}
