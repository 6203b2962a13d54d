package org.ringside.server.sync;

import org.ringside.server.common.Sound;
import org.ringside.server.ingest.Timing;
import org.ringside.server.media.SoundChunk;

/** A live feed's sound, waiting for its instants. */
final class SoundLane extends Lane {
  private final SoundTape tape = new SoundTape();

  void add(SoundChunk chunk, Timing timing) {
    heard(timing);
    tape.append(chunk);
  }

  @Override
  boolean isReady(double tickUs) {
    return isRunning() && tape.reaches(targetUs + tickUs);
  }

  /** The sound of the coming tick, which is the rig's {@code frame}. */
  Sound play(long frame, double fps) {
    long start = FileSound.startSample(frame, fps);
    return new Sound(
        start, tape.play(targetUs, (int) (FileSound.startSample(frame + 1, fps) - start)));
  }
}
