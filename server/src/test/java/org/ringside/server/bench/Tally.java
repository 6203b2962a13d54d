package org.ringside.server.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;

/** Bytes and decoded quality of one coding of a clip, view by view. */
final class Tally {
  final long[] colourBytes;
  final long[] depthBytes;
  final Psnr chroma = new Psnr();
  private final List<Psnr> luma;

  Tally(int views) {
    colourBytes = new long[views];
    depthBytes = new long[views];
    luma = IntStream.range(0, views).mapToObj(view -> new Psnr()).toList();
  }

  void compare(int view, Picture original, Picture decoded) {
    luma.get(view).add(original, decoded, 0, 0);
    chroma.add(original, decoded, 1, 0);
    chroma.add(original, decoded, 2, 0);
  }

  /** Of the mean squared error over views {@code from} to {@code to}, exclusive. */
  double lumaDb(int from, int to) {
    double error =
        luma.subList(from, to).stream()
            .mapToDouble(psnr -> Math.pow(10, -psnr.decibels() / 10))
            .average()
            .orElseThrow();
    return -10 * Math.log10(error);
  }

  double lumaDb() {
    return lumaDb(0, luma.size());
  }
}
