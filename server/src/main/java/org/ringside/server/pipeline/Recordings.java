package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.server.coding.RecordingDecoder;
import org.ringside.server.common.Lineup;

/** Opens recordings for a server. */
public final class Recordings {
  private Recordings() {}

  /** The recording as if live: as it was coded or, if browsers cannot decode that, coded anew. */
  public static LiveStream looped(Path folder, LiveCoding coding, MeterRegistry metrics) {
    Catalog catalog;
    try (RecordingDecoder recording = new RecordingDecoder(folder)) {
      catalog = recording.views().catalog();
    }
    return catalog.renditions().contains(Track.ARCHIVE)
        ? new TranscodedArchive(folder, catalog, coding, metrics)
        : new LoopedRecording(
            folder, catalog, coding.settingsFor(Lineup.of(catalog.rig(), catalog.fps())));
  }
}
