package org.ringside.model.geometry;

/** A picture's size in pixels. */
public record Size(int width, int height) {
  public Size {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("a size must be positive, got " + width + "×" + height);
    }
  }

  public int area() {
    return width * height;
  }

  /** Half as wide and high, rounded up: the size of a 4:2:0 chroma plane. */
  public Size halved() {
    return new Size((width + 1) / 2, (height + 1) / 2);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
