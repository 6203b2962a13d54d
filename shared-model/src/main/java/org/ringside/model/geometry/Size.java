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

  /** Whether this is {@code other} resized. Such sizes are rounded, often to even numbers. */
  public boolean hasShapeOf(Size other) {
    long mismatch = (long) width * other.height - (long) height * other.width;
    return Math.abs(mismatch) <= 2L * Math.max(other.width, other.height);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
