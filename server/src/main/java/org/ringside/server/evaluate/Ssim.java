package org.ringside.server.evaluate;

import org.ringside.model.picture.Picture;

/**
 * The structural similarity of Wang and others, as x264 and FFmpeg compute it: over 8×8 windows
 * that start at every fourth pixel. 1 means equal pictures.
 */
final class Ssim {
  private static final int WINDOW = 8;
  private static final int STEP = 4;
  private static final int SAMPLES = WINDOW * WINDOW;
  private static final double LEVEL_FLOOR = 0.01 * 0.01 * 255 * 255 * SAMPLES;
  private static final double CONTRAST_FLOOR = 0.03 * 0.03 * 255 * 255 * SAMPLES * (SAMPLES - 1);

  private Ssim() {}

  /** NaN for pictures smaller than a window. */
  static double ofLuma(Picture a, Picture b) {
    if (!a.size().equals(b.size())) {
      throw new IllegalArgumentException("cannot compare " + a.size() + " with " + b.size());
    }
    int width = a.size().width();
    double sum = 0;
    int windows = 0;
    for (int top = 0; top + WINDOW <= a.size().height(); top += STEP) {
      for (int left = 0; left + WINDOW <= width; left += STEP) {
        sum += window(a.luma(), b.luma(), top * width + left, width);
        windows++;
      }
    }
    return sum / windows;
  }

  private static double window(byte[] a, byte[] b, int start, int stride) {
    long sumA = 0;
    long sumB = 0;
    long squares = 0;
    long products = 0;
    for (int row = start; row < start + WINDOW * stride; row += stride) {
      for (int i = row; i < row + WINDOW; i++) {
        long first = a[i] & 255;
        long second = b[i] & 255;
        sumA += first;
        sumB += second;
        squares += first * first + second * second;
        products += first * second;
      }
    }
    long levels = sumA * sumA + sumB * sumB;
    long variances = squares * SAMPLES - levels;
    long covariance = products * SAMPLES - sumA * sumB;
    return (2.0 * sumA * sumB + LEVEL_FLOOR)
        / (levels + LEVEL_FLOOR)
        * (2.0 * covariance + CONTRAST_FLOOR)
        / (variances + CONTRAST_FLOOR);
  }
}
