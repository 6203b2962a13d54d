package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.server.media.SoundChunk;

/** The left channel is a tone of 440 Hz, and the right one rises by 0.01 a second. */
class SoundTapeTest {
  private static final int CHUNK = 1024;
  private static final int TICK = 1600;
  private static final double TONE_STEP = 0.5 * 2 * Math.PI * 440 / 48_000;

  /** Of the left channel, from one sample to the next. */
  static double largestStep(float[] samples) {
    double largest = 0;
    for (int index = 2; index < samples.length; index += 2) {
      largest = Math.max(largest, Math.abs(samples[index] - samples[index - 2]));
    }
    return largest;
  }

  /** The sound card makes {@code rate} samples in a second of the stamps. */
  private static float[] play(int seconds, double rate, int jitterUs, IntPredicate arrives) {
    SoundTape tape = new SoundTape();
    Random random = new Random(5);
    FloatBuffer heard = FloatBuffer.allocate(seconds * 48_000 * 2);
    int chunk = 0;
    for (int tick = 0; tick < seconds * 30; tick++) {
      for (; !tape.reaches((tick + 1) * 1e6 / 30); chunk++) {
        float[] samples = new float[2 * CHUNK];
        for (int index = 0; index < CHUNK; index++) {
          double time = (chunk * CHUNK + index) / rate;
          samples[2 * index] = (float) (0.5 * Math.sin(2 * Math.PI * 440 * time));
          samples[2 * index + 1] = (float) (0.01 * time);
        }
        if (arrives.test(chunk)) {
          tape.append(
              new SoundChunk(
                  Math.round(1e6 * chunk * CHUNK / rate) + random.nextInt(-jitterUs, jitterUs + 1),
                  samples));
        }
      }
      heard.put(tape.play(tick * 1e6 / 30, TICK));
    }
    return heard.array();
  }

  /** The mean over a tenth of a second of how much earlier the sound was made than it is played. */
  private static double lateSeconds(float[] heard, int second) {
    double sum = 0;
    for (int sample = second * 48_000; sample < second * 48_000 + 4800; sample++) {
      sum += sample / 48_000.0 - heard[2 * sample + 1] / 0.01;
    }
    return sum / 4800;
  }

  @ParameterizedTest
  @ValueSource(doubles = {47_952, 48_005, 48_048})
  void aDriftingSoundCardStaysOnTimeWithoutClicks(double rate) {
    float[] heard = play(60, rate, 3000, chunk -> true);
    assertThat(largestStep(heard)).isLessThan(1.01 * TONE_STEP);
    // Left alone it would be up to 60 ms off.
    assertThat(lateSeconds(heard, 59)).isCloseTo(0, within(0.005));
  }

  @Test
  void lostChunksLeaveSilenceInTheirPlaceWithoutClicks() {
    float[] heard =
        play(
            6,
            48_000,
            0,
            chunk -> chunk != 50 && (chunk < 100 || chunk > 120) && (chunk < 140 || chunk > 210));
    assertThat(largestStep(heard)).isLessThan(1.3 * TONE_STEP);
    assertThat(heard[2 * 110 * CHUNK]).isZero();
    assertThat(heard[2 * 180 * CHUNK]).isZero();
    assertThat(lateSeconds(heard, 5)).isCloseTo(0, within(0.001));
  }
}
