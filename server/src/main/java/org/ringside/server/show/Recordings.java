package org.ringside.server.show;

import io.micrometer.core.instrument.MeterRegistry;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.proto.recording.Recording;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.common.Lineup;
import org.ringside.server.replay.Replays;

/** Opens recordings for a server. */
public final class Recordings {
  private Recordings() {}

  /**
   * The recording as if live: as it was coded, or coded anew if browsers cannot decode it or it is
   * not in display order.
   */
  public static LiveStream looped(
      Recording recording, String name, LiveCoding coding, MeterRegistry metrics) {
    Catalog catalog = recording.firstGroup().catalog();
    return catalog.renditions().contains(Track.ARCHIVE) || recording.isReordered()
        ? new TranscodedArchive(recording.folder(), name, catalog, coding, metrics)
        : new LoopedRecording(
            recording, name, catalog, settingsFor(catalog, coding), coding.displays());
  }

  /** The recording for each viewer at its own position. */
  public static LiveStream onDemand(Recording recording, String name, LiveCoding coding) {
    return new OnDemandRecording(
        name, new Replays(recording, catalog -> settingsFor(catalog, coding)));
  }

  /** For the renditions that a recording lacks. */
  static CodingSettings settingsFor(Catalog catalog, LiveCoding coding) {
    return coding.settingsFor(Lineup.of(catalog.rig(), catalog.fps()));
  }
}
