package org.ringside.server.sync.slate;

import java.util.List;
import org.ringside.model.picture.Picture;
import org.ringside.server.media.SoundChunk;
import org.ringside.server.sync.Witness;

/** The flashes and claps that one camera has seen and heard. */
final class Take implements Witness {
  private final Flashes flashes = new Flashes();
  private final Claps claps = new Claps();
  private long shiftUs;

  @Override
  public void see(Picture picture, long stampUs) {
    flashes.add(picture, stampUs);
  }

  @Override
  public void hear(SoundChunk chunk) {
    claps.add(chunk);
  }

  @Override
  public void finish(long stampToCaptureUs) {
    shiftUs = stampToCaptureUs;
  }

  /** At their times of capture. */
  List<Cue> cues(Slate.Signal signal) {
    return (signal == Slate.Signal.FLASH ? flashes.cues() : claps.cues())
        .stream().map(cue -> new Cue(cue.timeUs() + shiftUs, cue.strength())).toList();
  }
}
