package org.ringside.model.geometry;

/** The pixels with {@code left <= x < right} and {@code top <= y < bottom}. */
public record Rect(int left, int top, int right, int bottom) {
  public static Rect covering(Size size) {
    return new Rect(0, 0, size.width(), size.height());
  }
}
