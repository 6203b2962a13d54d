package org.ringside.server.media;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Source;
import org.ringside.server.testing.FfmpegCommand;

class DepthFilesTest {
  private static final Source ANY = new Source("", "");
  private static final DepthSource MILLIMETRES =
      new DepthSource.Linear(ANY, 0.001, DepthSource.Measure.Z);
  private static final DepthSource ONE_TO_FOUR = new DepthSource.Inverse(ANY, new DepthRange(1, 4));
  private static final Size TWO_BY_TWO = new Size(2, 2);

  @TempDir Path folder;

  /** 1 m, unknown; and below them 2 m, 50 m. */
  private static DepthMap sample() {
    DepthMap depth = new DepthMap(TWO_BY_TWO);
    System.arraycopy(new float[] {1, 0, 0.5f, 0.02f}, 0, depth.inverseDepth(), 0, 4);
    return depth;
  }

  private float[] read(String name, DepthSource meaning, Size size, Turn turn) {
    try (VideoDecoder decoder =
            new VideoDecoder(MediaInput.file(folder.resolve(name)), () -> false);
        Frame frame = new Frame()) {
      decoder.readFirst(frame);
      DepthMap depth = new DepthMap(size);
      new DepthConverter(meaning, null).convert(frame, turn, depth);
      return depth.inverseDepth();
    }
  }

  private void writeImage(String name, int type, int... samples) throws Exception {
    BufferedImage image = new BufferedImage(2, 2, type);
    image.getRaster().setPixels(0, 0, 2, 2, samples);
    ImageIO.write(image, "png", folder.resolve(name).toFile());
  }

  private int[] samplesOf(String name) throws Exception {
    return ImageIO.read(folder.resolve(name).toFile())
        .getRaster()
        .getPixels(0, 0, 2, 2, new int[4]);
  }

  @Test
  void sixteenBitsAreExactInPngAndVideoAndResizingInventsNoDepth() throws Exception {
    writeImage("mm.png", BufferedImage.TYPE_USHORT_GRAY, 1000, 0, 2000, 50000);
    FfmpegCommand.run(folder, "-i mm.png -c:v ffv1 -pix_fmt gray16le mm.mkv");

    assertThat(read("mm.png", MILLIMETRES, TWO_BY_TWO, Turn.NONE))
        .isEqualTo(sample().inverseDepth());
    assertThat(read("mm.mkv", MILLIMETRES, TWO_BY_TWO, Turn.NONE))
        .isEqualTo(sample().inverseDepth());
    assertThat(read("mm.png", MILLIMETRES, new Size(4, 2), Turn.NONE))
        .containsExactly(1, 1, 0, 0, 0.5f, 0.5f, 0.02f, 0.02f);
    assertThat(read("mm.png", MILLIMETRES, TWO_BY_TWO, Turn.QUARTER))
        .containsExactly(0.5f, 1, 0.02f, 0);
  }

  @Test
  void eightBitsSpanTheWholeRangeInGreyRgbAndLimitedRangeVideo() throws Exception {
    writeImage("grey.png", BufferedImage.TYPE_BYTE_GRAY, 0, 255, 85, 170);
    writeImage(
        "rgb.png", BufferedImage.TYPE_INT_RGB, 0, 0, 0, 255, 255, 255, 85, 85, 85, 170, 170, 170);
    Files.writeString(
        folder.resolve("luma.y4m"),
        "YUV4MPEG2 W2 H2 F25:1 C420jpeg XCOLORRANGE=LIMITED\nFRAME\n\0\377\125\252\200\200",
        StandardCharsets.ISO_8859_1);

    for (String name : new String[] {"grey.png", "rgb.png", "luma.y4m"}) {
      assertThat(read(name, ONE_TO_FOUR, TWO_BY_TWO, Turn.NONE))
          .as(name)
          .containsExactly(new float[] {0.25f, 1, 0.5f, 0.75f}, within(1e-6f));
    }
  }

  @Test
  void aPfmHoldsDepthFromTheBottomRowUpAndServesAsGivenDepth() throws Exception {
    DepthFiles.writePfm(sample(), folder.resolve("z.pfm"));

    ByteBuffer expected = ByteBuffer.allocate(28).order(ByteOrder.LITTLE_ENDIAN);
    expected
        .put("Pf\n2 2\n-1.0\n".getBytes(StandardCharsets.US_ASCII))
        .putFloat(2)
        .putFloat(50)
        .putFloat(1)
        .putFloat(0);
    assertThat(folder.resolve("z.pfm")).hasBinaryContent(expected.array());
    assertThat(
            read(
                "z.pfm",
                new DepthSource.Linear(ANY, 1, DepthSource.Measure.Z),
                TWO_BY_TWO,
                Turn.NONE))
        .isEqualTo(sample().inverseDepth());
  }

  @Test
  void writtenPngsHoldScaledDepthOrABrightnessThatGrowsWithNearness() throws Exception {
    DepthFiles.writeLinearPng(sample(), 0.0005, folder.resolve("linear.png"));
    DepthFiles.writePreviewPng(sample(), folder.resolve("preview.png"));
    ByteBuffer pgm = ByteBuffer.allocate(21).put("P5\n2 2\n65535\n".getBytes(US_ASCII));
    pgm.putChar((char) 1000).putChar((char) 0).putChar((char) 2000).putChar((char) 50_000);
    Files.write(folder.resolve("linear.pgm"), pgm.array());

    assertThat(samplesOf("linear.png")).containsExactly(2000, 0, 4000, 65535);
    assertThat(read("linear.pgm", MILLIMETRES, TWO_BY_TWO, Turn.NONE))
        .isEqualTo(sample().inverseDepth());
    int[] grey = samplesOf("preview.png");
    assertThat(new int[] {grey[1], grey[3], grey[2], grey[0]})
        .isSorted()
        .doesNotHaveDuplicates()
        .startsWith(0)
        .endsWith(255);
  }
}
