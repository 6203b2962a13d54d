package org.ringside.server.labelling;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ringside.model.InputException;

/** Finds which mask belongs to which frame. */
final class MaskNumbering {
  private MaskNumbering() {}

  /**
   * For each frame its mask's index, or −1. Equal counts pair in order. Otherwise the numbers in
   * the names count: as those of a folder's pictures, or as frames from 0, or from 1 if the last
   * frame's mask shows that.
   */
  static int[] pair(Footage video, Footage masks) {
    int frames = video.frameCount();
    if (masks.frameCount() == frames) {
      return IntStream.range(0, frames).toArray();
    }
    List<Path> files = masks.files();
    int[] numbers = files.stream().mapToInt(PictureFolder::numberOf).toArray();
    Map<Integer, Integer> frameOfNumber = new HashMap<>();
    int first = Arrays.stream(numbers).anyMatch(n -> n == frames) ? 1 : 0;
    for (int frame = 0; frame < frames; frame++) {
      boolean named = !video.files().isEmpty();
      frameOfNumber.put(
          named ? PictureFolder.numberOf(video.files().get(frame)) : frame + first, frame);
    }
    int[] pairs = new int[frames];
    Arrays.fill(pairs, -1);
    for (int mask = 0; mask < numbers.length; mask++) {
      int frame = numbers[mask] < 0 ? -1 : frameOfNumber.getOrDefault(numbers[mask], -1);
      if (frame < 0 || pairs[frame] >= 0) {
        throw mismatch(
            video, masks, ", and " + files.get(mask).getFileName() + " has no frame of its own");
      }
      pairs[frame] = mask;
    }
    if (files.isEmpty()) {
      throw mismatch(video, masks, "");
    }
    return pairs;
  }

  private static InputException mismatch(Footage video, Footage masks, String detail) {
    return new InputException(
        "%s holds %d masks, but %s has %d frames%s. Give one mask for each frame."
            .formatted(masks.path(), masks.frameCount(), video.path(), video.frameCount(), detail));
  }
}
