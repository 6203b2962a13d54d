package org.ringside.server.hub;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;

/** The mean bytes a second of each track, over its latest whole groups. */
final class TrackRates {
  /** The usual distance between plate groups, which are the largest. */
  private static final int GROUPS_REMEMBERED = 8;

  private record Mean(double bytesPerSecond, int groups) {
    Mean and(Mean next) {
      int count = Math.min(groups + 1, GROUPS_REMEMBERED);
      return new Mean(bytesPerSecond + (next.bytesPerSecond - bytesPerSecond) / count, count);
    }
  }

  private final Map<Track, Mean> means = new ConcurrentHashMap<>();

  /** Takes a group that has just ended. Tracks that started inside it do not count. */
  void observe(GroupStore ended) {
    if (ended.group().isEmpty()) {
      return;
    }
    Catalog catalog = ended.catalog();
    long[] bytes = new long[catalog.soundTrack() + 1];
    for (FramedInstant instant : ended.group()) {
      instant.parts().forEach(part -> bytes[part.track()] += part.records().length());
    }
    double seconds = catalog.groupLength() / catalog.fps();
    BitSet whole = ended.group().get(0).tracks().get(0, catalog.soundTrack());
    whole.andNot(ended.lacking());
    whole.stream()
        .forEach(
            track ->
                means.merge(
                    catalog.tracks().get(track), new Mean(bytes[track] / seconds, 1), Mean::and));
  }

  /** 0 until the track has had a whole group. */
  double bytesPerSecond(Track track) {
    Mean mean = means.get(track);
    return mean == null ? 0 : mean.bytesPerSecond();
  }
}
