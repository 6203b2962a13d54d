package org.ringside.server.show;

import org.ringside.server.hub.Hub;
import org.ringside.server.recorder.HubTap;
import org.ringside.server.recorder.Recorder;
import org.ringside.server.replay.Replays;

/** A live stream that is recorded as it plays, and that viewers can rewind. */
public final class RecordedStream implements LiveStream {
  private final LiveStream stream;
  private final Recorder recorder;
  private final Replays replays;

  /** The stream and the recorder become this one's to close. */
  public RecordedStream(LiveStream stream, Recorder recorder, LiveCoding coding) {
    this.stream = stream;
    this.recorder = recorder;
    replays = new Replays(recorder, catalog -> Recordings.settingsFor(catalog, coding));
  }

  @Override
  public String name() {
    return stream.name();
  }

  @Override
  public void attach(Hub hub) {
    stream.attach(hub);
    hub.follow(new HubTap(recorder));
    hub.offerArchive(replays, true);
  }

  @Override
  public void play(Hub hub) throws InterruptedException {
    stream.play(hub);
  }

  @Override
  public void close() {
    try (recorder) {
      stream.close();
    }
  }
}
