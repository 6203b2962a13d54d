package org.ringside.server.sync.slate;

import java.util.ArrayList;
import java.util.List;
import org.ringside.server.common.Sound;
import org.ringside.server.media.SoundChunk;

/** Finds sudden, sharp sounds, to the millisecond. */
final class Claps {
  private static final int BLOCK_SAMPLES = Sound.SAMPLE_RATE / 1000;
  private static final int BACKGROUND_BLOCKS = 50;
  private static final double MIN_LEVEL = 0.003;
  private static final double MIN_LEVEL_OVER_BACKGROUND = 5;

  /** A clap grows for this long, and its echoes are no new claps for the longer time. */
  private static final long ATTACK_US = 20_000;

  private static final long ECHO_US = 150_000;

  private final List<Cue> cues = new ArrayList<>();
  private float previous;
  private double energy;
  private long samples;
  private double background;

  /** Differences of samples are measured, which leaves out hum and most of speech. */
  void add(SoundChunk chunk) {
    for (int index = 0; index < chunk.samples().length; index += Sound.CHANNELS) {
      float mono = (chunk.samples()[index] + chunk.samples()[index + 1]) / 2;
      energy += (mono - previous) * (mono - previous);
      previous = mono;
      if (++samples % BLOCK_SAMPLES == 0) {
        endBlock(chunk.timeUs() + Math.round(1e6 * index / Sound.CHANNELS / Sound.SAMPLE_RATE));
      }
    }
  }

  private void endBlock(long timeUs) {
    double level = Math.sqrt(energy / BLOCK_SAMPLES);
    energy = 0;
    Cue last = cues.isEmpty() ? new Cue(timeUs - ECHO_US, 0) : cues.get(cues.size() - 1);
    boolean sudden =
        samples > 2L * BACKGROUND_BLOCKS * BLOCK_SAMPLES
            && level > Math.max(MIN_LEVEL, MIN_LEVEL_OVER_BACKGROUND * background);
    if (timeUs - last.timeUs() < ATTACK_US) {
      // A codec smears a clap backwards, so it is timed where it last more than doubles.
      long onsetUs = level > 2 * last.strength() ? timeUs : last.timeUs();
      cues.set(cues.size() - 1, new Cue(onsetUs, Math.max(level, last.strength())));
    } else if (sudden && (timeUs - last.timeUs() >= ECHO_US || level > last.strength())) {
      cues.add(new Cue(timeUs, level));
    }
    background += (level - background) / BACKGROUND_BLOCKS;
  }

  List<Cue> cues() {
    return cues;
  }
}
