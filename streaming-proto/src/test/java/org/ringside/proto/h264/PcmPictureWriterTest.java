package org.ringside.proto.h264;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.leadin.LeadIn;
import org.ringside.model.picture.Picture;
import org.ringside.proto.FormatException;
import org.ringside.proto.Samples;

class PcmPictureWriterTest {
  private final PcmPictureWriter writer = new PcmPictureWriter(Samples.PARAMETER_SETS);

  @Test
  void ffmpegDecodesExactlyThePicturesThatWereWritten(@TempDir Path folder)
      throws IOException, InterruptedException {
    Random random = new Random(2);
    byte[] stream = new byte[0];
    byte[] expected = new byte[0];
    // More than 16 pictures, so that frame_num wraps.
    for (int index = 0; index < 20; index++) {
      Picture picture = new Picture(Samples.SIZE);
      LeadIn.copy(Samples.noise(Samples.SIZE, random), picture);
      stream = AnnexB.join(stream, Samples.asPcm(writer, picture, index));
      for (int plane = 0; plane < Picture.PLANES; plane++) {
        expected = AnnexB.join(expected, picture.plane(plane));
      }
    }
    Path file = Files.write(folder.resolve("pcm.h264"), stream);

    Process ffmpeg =
        new ProcessBuilder("ffmpeg", "-v", "error", "-i", file.toString(), "-f", "rawvideo", "-")
            .redirectErrorStream(true)
            .start();

    assertThat(ffmpeg.getInputStream().readAllBytes()).isEqualTo(expected);
    assertThat(ffmpeg.waitFor()).isZero();
  }

  @Test
  void parameterSetsThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> Samples.asPcm(writer, new Picture(new Size(64, 36)), 0))
        .isInstanceOf(FormatException.class);
    assertThatThrownBy(() -> new PcmPictureWriter(new byte[] {0, 0, 1, 9}))
        .isInstanceOf(FormatException.class);
  }
}
