package org.ringside.server.labelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ringside.server.cues.cutout.Colours;
import org.ringside.server.media.MaskImage;

/**
 * Tells the objects in a mask. In a clean mask every colour but the background's is one. In a soft
 * one, which is antialiased, a matte or a JPEG, only the colours of solid areas are, and each pixel
 * goes with the closest of those.
 */
final class MaskLabels {
  static final int BLACK = 0;
  static final int WHITE = 0xFFFFFF;

  private static final int MOST_OBJECTS = 255;

  /** In a soft mask, colours within this {@link Colours#distance} are one. */
  static final int ALIKE = 60;

  private static final int BLEND_RADIUS_PX = 3;

  /** A picture with transparency and more colours than this is a cut-out, not a set of labels. */
  private static final int MOST_COLOURS_BESIDE_ALPHA = 32;

  /** Transparent pixels, which no colour equals. */
  private static final int CLEAR = -1;

  private final int width;
  private final int[] colours;
  private final boolean[] isSolid;

  /** For each colour: its pixels, those amid their like, and those on a slope between others. */
  private final Map<Integer, int[]> counts = new HashMap<>();

  private MaskLabels(int[] colours, int width) {
    this.colours = colours;
    this.width = width;
    isSolid = new boolean[colours.length];
    int[] count = {};
    for (int i = 0; i < colours.length; i++) {
      if (i == 0 || colours[i] != colours[i - 1]) {
        count = counts.computeIfAbsent(colours[i], unused -> new int[3]);
      }
      int darker = 0;
      int brighter = 0;
      for (int k = 0; k < 9; k++) {
        int other = colours[near(i, k % 3 - 1, k / 3 - 1)];
        darker += other < colours[i] ? 1 : 0;
        brighter += other > colours[i] ? 1 : 0;
      }
      isSolid[i] = darker + brighter == 0;
      count[0]++;
      count[1] += isSolid[i] ? 1 : 0;
      count[2] += darker > 0 && brighter > 0 ? 1 : 0;
    }
  }

  private int near(int index, int across, int down) {
    int x = index % width + across;
    int other = index + down * width + across;
    return x < 0 || x >= width || other < 0 || other >= colours.length ? index : other;
  }

  /** A label from 1 up for each object's pixels, and 0 for the rest. */
  static byte[] of(MaskImage mask, int background, boolean mayBeLossy) {
    int[] argb = mask.argb();
    int width = mask.size().width();
    var alphas = Arrays.stream(argb).map(pixel -> pixel >>> 24).summaryStatistics();
    if (alphas.getMax() == 0) {
      return new byte[argb.length];
    }
    if (alphas.getMin() >= alphas.getMax() - alphas.getMax() / 8) {
      int[] colours = Arrays.stream(argb).map(pixel -> pixel & WHITE).toArray();
      MaskLabels opaque = new MaskLabels(colours, width);
      boolean noisy =
          mayBeLossy
              && Arrays.stream(colours).anyMatch(c -> Colours.distance(c, background) > ALIKE);
      return noisy || opaque.isSoft() ? opaque.closest(background) : opaque.exact(background);
    }
    int half = (alphas.getMin() + alphas.getMax()) / 2;
    int[] colours = Arrays.stream(argb).map(p -> p >>> 24 > half ? p & WHITE : CLEAR).toArray();
    MaskLabels seen = new MaskLabels(colours, width);
    if (seen.counts.size() > MOST_COLOURS_BESIDE_ALPHA || seen.isSoft()) {
      seen =
          new MaskLabels(Arrays.stream(colours).map(c -> c == CLEAR ? c : WHITE).toArray(), width);
    }
    return seen.exact(CLEAR);
  }

  /** Soft if its edges are mostly made of colours that lie only on slopes. */
  private boolean isSoft() {
    long edges = counts.values().stream().mapToLong(count -> count[0] - count[1]).sum();
    long blends =
        counts.values().stream()
            .filter(count -> 5 * count[1] < count[0] && 2 * count[2] > count[0])
            .mapToLong(count -> count[0])
            .sum();
    return counts.size() > MOST_OBJECTS + 1 || 8 * blends > edges;
  }

  private byte[] exact(int background) {
    Map<Integer, Integer> labels = new HashMap<>(Map.of(background, 0));
    counts.keySet().stream()
        .sorted()
        .forEachOrdered(
            colour -> labels.putIfAbsent(colour, Math.min(MOST_OBJECTS, labels.size())));
    byte[] result = new byte[colours.length];
    for (int i = 0; i < result.length; i++) {
      boolean asBefore = i > 0 && colours[i] == colours[i - 1];
      result[i] = asBefore ? result[i - 1] : labels.getOrDefault(colours[i], 0).byteValue();
    }
    return result;
  }

  private byte[] closest(int background) {
    List<Integer> palette = palette(background);
    byte[] plain = new byte[colours.length];
    for (int i = 0; i < plain.length; i++) {
      plain[i] = closestOf(palette, -1L, colours[i]);
    }
    if (palette.size() <= 2) {
      return plain;
    }
    // A blend of two labels may look like a third, so it goes with one that is solid nearby.
    boolean[] sure = new MaskLabels(widened(plain), width).isSolid;
    byte[] labels = plain.clone();
    int side = 2 * BLEND_RADIUS_PX + 1;
    for (int i = 0; i < labels.length; i++) {
      long nearby = 0;
      for (int k = 0; k < side * side && !sure[i]; k++) {
        int other = near(i, k % side - BLEND_RADIUS_PX, k / side - BLEND_RADIUS_PX);
        nearby |= sure[other] ? 1L << plain[other] : 0;
      }
      labels[i] = Long.bitCount(nearby) > 1 ? closestOf(palette, nearby, colours[i]) : plain[i];
    }
    return labels;
  }

  private static int[] widened(byte[] labels) {
    int[] wide = new int[labels.length];
    Arrays.setAll(wide, i -> labels[i]);
    return wide;
  }

  /** The background, then the colours of solid areas; failing those, the farthest colour. */
  private List<Integer> palette(int background) {
    List<Integer> palette = new ArrayList<>(List.of(background));
    counts.entrySet().stream()
        .filter(entry -> 5 * entry.getValue()[1] >= entry.getValue()[0] && entry.getValue()[1] >= 9)
        .sorted(Comparator.comparingInt(entry -> -entry.getValue()[1]))
        .map(Map.Entry::getKey)
        .filter(colour -> palette.stream().allMatch(c -> Colours.distance(c, colour) > ALIKE))
        .limit(Long.SIZE - 1)
        .forEachOrdered(palette::add);
    int farthest =
        counts.keySet().stream()
            .max(Comparator.comparingInt(colour -> Colours.distance(colour, background)))
            .orElse(background);
    if (palette.size() == 1 && Colours.distance(farthest, background) > ALIKE) {
      palette.add(farthest);
    }
    return palette;
  }

  /** Among the labels whose bits are set. */
  private static byte closestOf(List<Integer> palette, long allowed, int colour) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int label = 0; label < palette.size(); label++) {
      int distance = Colours.distance(palette.get(label), colour);
      if ((allowed >> label & 1) == 1 && distance < least) {
        best = label;
        least = distance;
      }
    }
    return (byte) best;
  }
}
