package org.ringside.server.sync;

import java.util.List;
import java.util.logging.Logger;

/**
 * Videos in one kind of container whose stamps overlap were recorded by one clock, so the rig
 * starts when the last of them does. Any others start together at their first pictures.
 */
final class SharedStart {
  private static final Logger LOG = Logger.getLogger(SharedStart.class.getName());

  private SharedStart() {}

  /** Tells each strip how much of its start to leave out. */
  static void align(List<Strip> strips, long tickUs) {
    List<Strip> videos =
        strips.stream().filter(strip -> !strip.track.isStill() && strip.slot.isColour()).toList();
    long latestUs = videos.stream().mapToLong(strip -> strip.track.startUs()).max().orElse(0);
    boolean shared =
        videos.stream().map(strip -> strip.track.container()).distinct().count() == 1
            && videos.stream()
                .allMatch(
                    strip -> latestUs + tickUs < strip.track.startUs() + strip.track.durationUs());
    if (!shared) {
      return;
    }
    for (Strip video : videos) {
      long earlyUs = latestUs - video.track.startUs();
      if (earlyUs > tickUs / 2) {
        LOG.info(
            "%s starts %.3f s before the last camera; that much is left out"
                .formatted(video.slot.channel(), earlyUs / 1e6));
      }
      // A camera's depth goes with its colour, picture for picture.
      strips.stream()
          .filter(strip -> video.feeds(strip.slot.channel().camera().name()))
          .forEach(strip -> strip.earlyUs = earlyUs);
    }
  }
}
