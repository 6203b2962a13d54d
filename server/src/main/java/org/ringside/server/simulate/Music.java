package org.ringside.server.simulate;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Objects;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.Source;
import org.ringside.proto.CodedSound;
import org.ringside.server.rigfile.RigFile;

/** A tune for the dancers, with a beat on every half second, that comes round every four. */
public final class Music {
  private static final String FILE_NAME = "sound.wav";
  private static final int RATE = CodedSound.SAMPLE_RATE;
  private static final double BEAT_SECONDS = 0.5;

  /** In semitones from A at 220 Hz: the bass has one note a beat, and the melody two. */
  private static final int[] BASS = {-12, -12, -16, -16, -9, -9, -14, -14};

  private static final int[] MELODY = {
    12, 15, 19, 15, 12, 15, 20, 15, 15, 19, 22, 19, 14, 17, 22, 17
  };

  private Music() {}

  /** Writes it beside a rig file, as long as so many frames, and makes it that rig's sound. */
  public static void addTo(Path rigFile, int frames) {
    Rig rig = RigFile.read(rigFile);
    int samples = (int) Math.round(frames / Objects.requireNonNull(rig.fps()) * RATE);
    ByteBuffer pcm = ByteBuffer.allocate(samples * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int sample = 0; sample < samples; sample++) {
      pcm.putShort((short) (Short.MAX_VALUE * at((double) sample / RATE)));
    }
    AudioFormat format = new AudioFormat(RATE, Short.SIZE, 1, true, false);
    Path file = rigFile.resolveSibling(FILE_NAME);
    try (AudioInputStream sound =
        new AudioInputStream(new ByteArrayInputStream(pcm.array()), format, samples)) {
      AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
    RigFile.write(rig.withAudio(new RigAudio.OfSource(new Source(FILE_NAME, ""))), rigFile);
  }

  private static double at(double seconds) {
    double sinceBeat = seconds % BEAT_SECONDS;
    double drum =
        Math.sin(2 * Math.PI * (50 * sinceBeat + 3 * (1 - Math.exp(-35 * sinceBeat))))
            * Math.exp(-18 * sinceBeat);
    return 0.3 * drum
        + 0.14 * pluck(BASS, BEAT_SECONDS, seconds)
        + 0.12 * pluck(MELODY, BEAT_SECONDS / 2, seconds);
  }

  private static double pluck(int[] notes, double noteSeconds, double seconds) {
    double age = seconds % noteSeconds;
    double phase =
        2
            * Math.PI
            * 220
            * Math.pow(2, notes[(int) (seconds / noteSeconds) % notes.length] / 12.0)
            * age;
    // It starts from and ends in silence, so that nothing clicks.
    double loudness = Math.min(1, age / 0.004) * Math.pow(1 - age / noteSeconds, 2);
    return loudness
        * (Math.sin(phase)
            + 0.4 * Math.exp(-9 * age) * Math.sin(2 * phase)
            + 0.2 * Math.exp(-14 * age) * Math.sin(3 * phase));
  }
}
