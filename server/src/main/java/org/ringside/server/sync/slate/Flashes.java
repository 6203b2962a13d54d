package org.ringside.server.sync.slate;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.picture.Picture;

/** Finds where a camera's pictures suddenly grow brighter. Moving things hardly change the mean. */
final class Flashes {
  private static final double MIN_RISE_LEVELS = 3;
  private static final double MIN_RISE_OVER_USUAL = 8;

  /** Across a longer gap, nobody knows when the light came on. */
  private static final long MAX_STEP_US = 300_000;

  /** Each picture's change from the one before, timed halfway between them. */
  private final List<Cue> changes = new ArrayList<>();

  private double previousLevel = Double.NaN;
  private long previousUs;

  void add(Picture picture, long timeUs) {
    long sum = 0;
    for (byte level : picture.luma()) {
      sum += level & 255;
    }
    double level = (double) sum / picture.luma().length;
    if (!Double.isNaN(previousLevel) && timeUs - previousUs < MAX_STEP_US) {
      changes.add(new Cue((previousUs + timeUs) / 2, level - previousLevel));
    }
    previousLevel = level;
    previousUs = timeUs;
  }

  /**
   * A rise over two pictures, as a rolling shutter gives it, is one flash at their weighted time.
   */
  List<Cue> cues() {
    double usual =
        changes.stream()
            .mapToDouble(change -> Math.abs(change.strength()))
            .sorted()
            .skip(changes.size() / 2)
            .findFirst()
            .orElse(0);
    double least = Math.max(MIN_RISE_LEVELS, MIN_RISE_OVER_USUAL * usual);
    List<Cue> cues = new ArrayList<>();
    int index = 0;
    while (index < changes.size()) {
      Cue rise = changes.get(index++);
      if (rise.strength() < least) {
        continue;
      }
      if (index < changes.size() && changes.get(index).strength() >= least) {
        Cue rest = changes.get(index);
        double whole = rise.strength() + rest.strength();
        rise =
            new Cue(
                rise.timeUs()
                    + Math.round((rest.timeUs() - rise.timeUs()) * rest.strength() / whole),
                whole);
      }
      cues.add(rise);
      while (index < changes.size() && changes.get(index).strength() >= least) {
        index++;
      }
    }
    return cues;
  }
}
