package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.sync.TestRigs.numbered;
import static org.ringside.server.sync.TestRigs.rig;
import static org.ringside.server.sync.TestRigs.sizes;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Sound;
import org.ringside.server.testing.FfmpegCommand;

@Timeout(90)
class FileSoundTest {
  @TempDir static Path folder;

  @BeforeAll
  static void makeFootage() {
    FfmpegCommand.run(
        folder,
        numbered(30, 1)
            + "-f lavfi -i aevalsrc=0.5*sin(2*PI*443*t)|0.3*sin(2*PI*(300+200*t)*t):s=48000:d=1"
            + " -map 0 mute.y4m -map 0 -frames:v 7 short.y4m -map 0 -frames:v 1 still.png"
            + " -map 0 -map 1 camera.mp4 -map 1 mix.wav -map 1 -ar 44100 -c:a pcm_s24le cd.wav"
            + " -map 1 -ar 32000 mix.mp3 -map 1 -t 0.25 jingle.wav"
            + " -map 1 -af pan=mono|c0=c0 -ar 8000 -c:a pcm_mulaw phone.wav");
  }

  private static Rig withSound(String camera, String sound, double offsetMs) {
    return rig(folder, null, camera)
        .withAudio(
            new RigAudio.OfSource(new Source(sound, folder.toString()).withOffsetMs(offsetMs)));
  }

  /** The first samples of a source, which must come without gaps. */
  private static float[] listen(InstantSource source, int count) throws InterruptedException {
    FloatBuffer heard = FloatBuffer.allocate((count + Sound.SAMPLE_RATE * 3) * Sound.CHANNELS);
    try (source) {
      assertThat(source.hasSound()).isTrue();
      while (heard.position() < count * Sound.CHANNELS) {
        try (RigInstant instant = source.next()) {
          for (Sound sound : instant.sound()) {
            assertThat(sound.startSample() * Sound.CHANNELS).isEqualTo(heard.position());
            heard.put(sound.samples());
          }
          assertThat(heard.position()).isEqualTo((instant.frame() + 1) * 1600 * Sound.CHANNELS);
        }
      }
    }
    return Arrays.copyOf(heard.array(), count * Sound.CHANNELS);
  }

  private static float[] offline(Rig rig, int count) throws InterruptedException {
    return listen(RigSources.offline(rig, sizes(rig)), count);
  }

  private static float[] live(Rig rig, int count) throws InterruptedException {
    return listen(RigSources.live(rig, sizes(rig), new SimpleMeterRegistry(), 60), count);
  }

  private static float[] byFfmpeg(String file, int from, int count) {
    byte[] bytes = FfmpegCommand.run(folder, "-i " + file + " -ar 48000 -f f32le -");
    float[] samples = new float[count * Sound.CHANNELS];
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(from * Sound.CHANNELS, samples);
    return samples;
  }

  private static double largestDifference(float[] heard, float[] expected) {
    assertThat(heard).hasSameSizeAs(expected);
    return IntStream.range(0, heard.length)
        .mapToDouble(at -> Math.abs(heard[at] - expected[at]))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mix.wav", "cd.wav", "mix.mp3"})
  void aFileOfItsOwnSoundsAsFfmpegDecodesIt(String file) throws Exception {
    assertThat(
            largestDifference(
                offline(withSound("mute.y4m", file, 0), 47_000), byFfmpeg(file, 0, 47_000)))
        .isLessThan(1e-3);
  }

  @Test
  void aCamerasSoundKeepsItsPlaceAndAnOffsetMovesIt() throws Exception {
    Rig rig = rig(folder, null, "mute.y4m", "camera.mp4");
    assertThat(
            largestDifference(
                offline(rig.withAudio(new RigAudio.OfCamera("cam1", 0)), 40_000),
                byFfmpeg("camera.mp4", 0, 40_000)))
        .isLessThan(1e-4);
    assertThat(
            largestDifference(
                offline(rig.withAudio(new RigAudio.OfCamera("cam1", -100)), 40_000),
                byFfmpeg("camera.mp4", 4800, 40_000)))
        .isLessThan(1e-4);
    float[] delayed = offline(withSound("mute.y4m", "mix.wav", 100), 10_000);
    assertThat(Arrays.copyOf(delayed, 9600)).containsOnly(0);
    assertThat(
            largestDifference(
                Arrays.copyOfRange(delayed, 9600, 20_000), byFfmpeg("mix.wav", 0, 5200)))
        .isLessThan(1e-4);
  }

  @Test
  void monoKeepsItsLevelOnBothSides() throws Exception {
    float[] heard = offline(withSound("mute.y4m", "phone.wav", 0), 40_000);
    for (int sample = 500; sample < 40_000; sample += 97) {
      assertThat(heard[2 * sample])
          .isEqualTo(heard[2 * sample + 1])
          .isCloseTo((float) (0.5 * Math.sin(2 * Math.PI * 443 * sample / 48_000)), within(0.02f));
    }
  }

  @Test
  void soundLoopsWithThePicturesWithoutAClick() throws Exception {
    float[] heard = live(withSound("short.y4m", "mix.wav", 0), 22_400);
    assertThat(
            largestDifference(
                Arrays.copyOfRange(heard, 2 * 12_200, 2 * 22_400),
                byFfmpeg("mix.wav", 1000, 10_200)))
        .isLessThan(1e-3);
    // The tone itself moves by up to 0.029 a sample, and the loop cuts it at 0.37.
    assertThat(SoundTapeTest.largestStep(heard)).isLessThan(0.035);
  }

  @Test
  void besideStillsSoundLoopsAtItsOwnEnd() throws Exception {
    float[] heard = live(withSound("still.png", "jingle.wav", 0), 24_000);
    assertThat(
            largestDifference(
                Arrays.copyOfRange(heard, 2 * 13_000, 2 * 24_000),
                byFfmpeg("jingle.wav", 1000, 11_000)))
        .isLessThan(1e-3);
    assertThat(SoundTapeTest.largestStep(heard)).isLessThan(0.04);
  }

  @Test
  void soundThatIsNotThereIsRefusedByName() {
    Rig mute = rig(folder, null, "mute.y4m").withAudio(new RigAudio.OfCamera("cam0", 0));
    assertThatThrownBy(() -> RigSources.offline(mute, sizes(mute)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cam0", "mute.y4m", "no sound", "audio");
    assertThatThrownBy(() -> live(withSound("mute.y4m", "absent.wav", 0), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("absent.wav", "no such file");
  }
}
