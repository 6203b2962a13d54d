package org.ringside.server.cues.cutout;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.Pieces;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.cues.outline.Tracing;

/**
 * Cuts out whatever a fixed camera sees that its plate, a picture of the empty stage, does not
 * hold. It allows for the camera's noise, for changes of exposure and for shadows, and the plate
 * follows slow changes of light wherever it is seen.
 */
public final class PlateCutter {
  private static final int SAMPLES = 2048;
  private static final float LEAST_THRESHOLD = 9;
  private static final float THRESHOLD_PER_NOISE = 4;

  /** A shadow leaves at least this share of the light, and the hue as it was. */
  private static final float DEEPEST_SHADOW = 0.45f;

  private static final float CHROMA_WEIGHT = 2;
  private static final float LEARNING_RATE = 0.02f;
  private static final double SMALLEST_OBJECT_SHARE = 3e-4;
  private static final int FRAGMENT_GAPS_PER_WIDTH = 40;
  private static final int BLACK = 16;

  private final Size size;
  private final Size chromaSize;

  /** Luma above black, and chroma about grey. */
  private final float[][] plate = new float[Picture.PLANES][];

  private final float[] difference;
  private final float[] values = new float[SAMPLES];
  private final byte[] mask;
  private final Tracing tracing;

  public PlateCutter(Picture empty) {
    size = empty.size();
    chromaSize = empty.planeSize(1);
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      plate[plane] = new float[empty.plane(plane).length];
      for (int i = 0; i < plate[plane].length; i++) {
        plate[plane][i] = sample(empty, plane, i);
      }
    }
    difference = new float[size.area()];
    mask = new byte[size.area()];
    tracing = new Tracing(mask, size);
  }

  private static float sample(Picture picture, int plane, int index) {
    return (picture.plane(plane)[index] & 255) - (plane == 0 ? BLACK : 128);
  }

  /** The objects in a picture of the plate's size. Those that touch are one. */
  public List<Shape> cut(Picture picture) {
    float gain = quantile(i -> (sample(picture, 0, i) + 1) / (Math.max(0, plate[0][i]) + 1), 0.5);
    compare(picture, gain);
    float threshold =
        Math.max(LEAST_THRESHOLD, THRESHOLD_PER_NOISE * quantile(i -> difference[i], 0.4));
    vote(threshold);
    double leastArea = SMALLEST_OBJECT_SHARE * size.area();
    Shape all = Masks.withoutSpecks(tracing.shapes().getOrDefault(1, Shape.EMPTY), leastArea);
    all.addTo(mask, size);
    learn(picture, gain);
    return Pieces.connected(all, size.width() / FRAGMENT_GAPS_PER_WIDTH);
  }

  private interface Measure {
    float at(int pixel);
  }

  private float quantile(Measure measure, double share) {

    for (int i = 0; i < SAMPLES; i++) {
      // A prime stride keeps the samples off any one column.
      values[i] = measure.at((int) (i * 104_729L % size.area()));
    }
    Arrays.sort(values);
    return values[(int) (share * SAMPLES)];
  }

  private void compare(Picture picture, float gain) {
    for (int y = 0, i = 0; y < size.height(); y++) {
      for (int x = 0; x < size.width(); x++, i++) {
        int c = y / 2 * chromaSize.width() + x / 2;
        float luma = sample(picture, 0, i);
        float lit = gain * plate[0][i];
        float light = luma >= lit ? 1 : luma <= DEEPEST_SHADOW * lit ? DEEPEST_SHADOW : luma / lit;
        float hue =
            Math.abs(sample(picture, 1, c) - light * gain * plate[1][c])
                + Math.abs(sample(picture, 2, c) - light * gain * plate[2][c]);
        difference[i] = Math.abs(luma - light * lit) + CHROMA_WEIGHT * hue;
      }
    }
  }

  /** A pixel is an object's if most of those around it differ, each counting up to a limit. */
  private void vote(float threshold) {
    int width = size.width();
    for (int i = 0; i < difference.length; i++) {
      difference[i] = difference[i] > 2 * threshold ? 2 * threshold : difference[i];
    }
    float[] columns = new float[width];
    for (int y = 0; y < size.height(); y++) {
      int above = Math.max(0, y - 1) * width;
      int below = Math.min(size.height() - 1, y + 1) * width;
      for (int x = 0; x < width; x++) {
        columns[x] = difference[above + x] + difference[y * width + x] + difference[below + x];
      }
      for (int x = 0; x < width; x++) {
        float sum = columns[Math.max(0, x - 1)] + columns[x] + columns[Math.min(width - 1, x + 1)];
        mask[y * width + x] = (byte) (sum > 12 * threshold ? 1 : 0);
      }
    }
  }

  private void learn(Picture picture, float gain) {
    if (gain < 0.25f) {
      return; // A blackout says nothing about the stage.
    }
    for (int y = 0, i = 0; y < size.height(); y++) {
      for (int x = 0; x < size.width(); x++, i++) {
        if (mask[i] == 0) {
          plate[0][i] += LEARNING_RATE * (sample(picture, 0, i) / gain - plate[0][i]);
          for (int plane = 1; plane < Picture.PLANES && ((x | y) & 1) == 0; plane++) {
            int c = y / 2 * chromaSize.width() + x / 2;
            plate[plane][c] += LEARNING_RATE * (sample(picture, plane, c) / gain - plate[plane][c]);
          }
        }
      }
    }
  }
}
