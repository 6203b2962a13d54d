package org.ringside.model.picture;

/** Peak signal-to-noise ratio of 8-bit planes, over as many pictures as are added. */
public final class Psnr {
  private long squaredError;
  private long samples;

  /** Luma PSNR of two pictures of one size, leaving out {@code borderPx} on every side. */
  public static double ofLuma(Picture a, Picture b, int borderPx) {
    Psnr psnr = new Psnr();
    psnr.add(a, b, 0, borderPx);
    return psnr.decibels();
  }

  public void add(Picture a, Picture b, int plane, int borderSamples) {
    if (!a.size().equals(b.size())) {
      throw new IllegalArgumentException("cannot compare " + a.size() + " with " + b.size());
    }
    int width = a.planeSize(plane).width();
    int height = a.planeSize(plane).height();
    byte[] first = a.plane(plane);
    byte[] second = b.plane(plane);
    for (int y = borderSamples; y < height - borderSamples; y++) {
      int rowError = 0;
      for (int i = y * width + borderSamples; i < (y + 1) * width - borderSamples; i++) {
        int difference = (first[i] & 255) - (second[i] & 255);
        rowError += difference * difference;
      }
      squaredError += rowError;
      samples += width - 2L * borderSamples;
    }
  }

  /** Infinite when the pictures are equal. */
  public double decibels() {
    return 10 * Math.log10(255.0 * 255.0 * samples / squaredError);
  }
}
