package org.ringside.server.coding;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Parallel;

/**
 * Guesses a group's best anchors from thumbnails. The paper's cumulative difference favours the
 * middle of a group; in a chain of P pictures, the jump back from there costs more than it gains.
 * So each order is charged for every picture's difference from its best reference, and the anchor
 * for its mean difference from the group.
 */
final class AnchorEstimate {
  private static final int CANDIDATES = 3;
  private static final int THUMBNAIL_WIDTH_PX = 80;

  /** Bits grow with the logarithm of a difference. */
  private static final double[] BITS = IntStream.range(0, 256).mapToDouble(Math::log1p).toArray();

  private final int pictures;

  /** For each picture, its difference from each one before it. */
  private final List<double[]> differences;

  AnchorEstimate(HeldGroup group) {
    pictures = group.size();
    List<Integer> all = IntStream.range(0, pictures).boxed().toList();
    List<byte[]> thumbnails = Parallel.map(all, index -> thumbnail(group.colours(index)));
    differences =
        Parallel.map(
            all,
            later ->
                thumbnails.subList(0, later).stream()
                    .mapToDouble(earlier -> bits(earlier, thumbnails.get(later)))
                    .toArray());
  }

  /** The likeliest pictures after the first, the best last. */
  List<Integer> candidates() {
    double[] costs = IntStream.range(0, pictures).mapToDouble(this::cost).toArray();
    List<Integer> ranked =
        IntStream.range(1, pictures)
            .boxed()
            .sorted(Comparator.comparingDouble(anchor -> -costs[anchor]))
            .toList();
    return ranked.subList(Math.max(0, ranked.size() - CANDIDATES), ranked.size());
  }

  private double cost(int anchor) {
    double cost = 0;
    for (int position = 1; position < pictures; position++) {
      int picture = KeyFrameSelector.pictureAt(position, anchor);
      cost += difference(anchor, picture) / pictures;
      cost +=
          IntStream.range(Math.max(0, position - TrackEncoder.FAR_BACK_REFERENCES), position)
              .mapToDouble(
                  before -> difference(KeyFrameSelector.pictureAt(before, anchor), picture))
              .min()
              .orElseThrow();
    }
    return cost;
  }

  private double difference(int a, int b) {
    return differences.get(Math.max(a, b))[Math.min(a, b)];
  }

  private static double bits(byte[] a, byte[] b) {
    double bits = 0;
    for (int at = 0; at < a.length; at++) {
      bits += BITS[Math.abs((a[at] & 255) - (b[at] & 255))];
    }
    return bits;
  }

  /** The block means of every view's luma, one view after another. */
  private static byte[] thumbnail(List<Picture> views) {
    Size size = views.get(0).size();
    int step = Math.max(1, Math.min(size.height(), size.width() / THUMBNAIL_WIDTH_PX));
    int columns = size.width() / step;
    int rows = size.height() / step;
    byte[] means = new byte[views.size() * rows * columns];
    for (int block = 0; block < means.length; block++) {
      byte[] luma = views.get(block / (rows * columns)).luma();
      int corner = (block / columns % rows * size.width() + block % columns) * step;
      int sum = 0;
      for (int y = 0; y < step; y++) {
        for (int x = 0; x < step; x++) {
          sum += luma[corner + y * size.width() + x] & 255;
        }
      }
      means[block] = (byte) (sum / (step * step));
    }
    return means;
  }
}
