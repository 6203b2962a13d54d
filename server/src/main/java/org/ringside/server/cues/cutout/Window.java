package org.ringside.server.cues.cutout;

import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Outline;
import org.ringside.server.cues.outline.Points;
import org.ringside.server.cues.outline.Shape;

/** The part of a picture that work is confined to. */
record Window(Rect bounds, Size whole) {
  static Window around(Rect inner, int marginPx, Size whole) {
    return new Window(
        new Rect(
            Math.max(0, inner.left() - marginPx),
            Math.max(0, inner.top() - marginPx),
            Math.min(whole.width(), inner.right() + marginPx),
            Math.min(whole.height(), inner.bottom() + marginPx)),
        whole);
  }

  Size size() {
    return new Size(bounds.right() - bounds.left(), bounds.bottom() - bounds.top());
  }

  /** Where one of its pixels lies in the whole picture. */
  int inWhole(int index) {
    int width = bounds.right() - bounds.left();
    return (bounds.top() + index / width) * whole.width() + bounds.left() + index % width;
  }

  /** Between arrays of one type. */
  void copyOut(Object all, Object part) {
    int width = size().width();
    for (int y = 0; y < size().height(); y++) {
      System.arraycopy(all, inWhole(y * width), part, y * width, width);
    }
  }

  byte[] partOf(byte[] all) {
    byte[] part = new byte[size().area()];
    copyOut(all, part);
    return part;
  }

  /** Of a mask of this window, in the whole picture's coordinates. */
  Shape shapeOf(byte[] mask) {
    int corner = Points.at(bounds.left(), bounds.top());
    return new Shape(
        Shape.of(mask, size()).outlines().stream()
            .map(outline -> new Outline(outline.points().map(point -> point + corner).toArray()))
            .toList());
  }
}
