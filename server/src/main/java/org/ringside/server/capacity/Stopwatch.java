package org.ringside.server.capacity;

import java.util.ArrayList;
import java.util.List;

/**
 * Times one stream's instants over whole groups, so that anchors weigh as they do in a show. Safe
 * for several threads.
 */
final class Stopwatch {
  private record Tick(long nanos, boolean anchor) {}

  private final List<Tick> ticks = new ArrayList<>();
  private double fps;
  private int groupLength = 1;

  synchronized void describe(double streamFps, int streamGroupLength) {
    fps = streamFps;
    groupLength = streamGroupLength;
  }

  synchronized void tick(long nanos, boolean anchor) {
    ticks.add(new Tick(nanos, anchor));
  }

  /** Forgets all but the latest instant, from which it then measures. */
  synchronized void restart() {
    ticks.subList(0, Math.max(0, ticks.size() - 1)).clear();
  }

  synchronized int instants() {
    return Math.max(0, ticks.size() - 1);
  }

  synchronized boolean hasWholeGroup() {
    return instants() >= groupLength;
  }

  synchronized double fps() {
    return fps;
  }

  synchronized double instantsPerSecond() {
    int counted = counted();
    return counted * 1e9 / (ticks.get(counted).nanos - ticks.get(0).nanos);
  }

  /** See {@link Speed#anchorPictures}. */
  synchronized double anchorPictures() {
    int anchors = 0;
    long anchorNanos = 0;
    int counted = counted();
    for (int index = 1; index <= counted; index++) {
      if (ticks.get(index).anchor) {
        anchors++;
        anchorNanos += ticks.get(index).nanos - ticks.get(index - 1).nanos;
      }
    }
    if (anchors == 0 || anchors == counted) {
      return 0;
    }
    double otherNanos = ticks.get(counted).nanos - ticks.get(0).nanos - anchorNanos;
    return Math.max(0, anchorNanos / (double) anchors / (otherNanos / (counted - anchors)) - 1);
  }

  private int counted() {
    return hasWholeGroup() ? instants() / groupLength * groupLength : instants();
  }
}
