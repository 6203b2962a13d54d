package org.ringside.server.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.server.testing.FfmpegCommand;

class PictureFilesTest {
  /** The 75% colour bars in quadrants: yellow, cyan, red and blue. */
  private static final int[] RGB = {0xBFBF00, 0x00BFBF, 0xBF0000, 0x0000BF};

  /** Their Y, Cb and Cr in BT.601, as test pattern generators give them. */
  private static final int[][] YUV = {
    {162, 44, 142}, {131, 156, 44}, {65, 100, 212}, {35, 212, 114}
  };

  @TempDir static Path folder;

  @BeforeAll
  static void drawBars() throws Exception {
    ImageIO.write(bars(64, 48), "png", folder.resolve("bars.png").toFile());
  }

  private static BufferedImage bars(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, RGB[2 * (2 * y / height) + 2 * x / width]);
      }
    }
    return image;
  }

  private static void assertBars(Picture picture, int tolerance) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int width = picture.planeSize(plane).width();
      int height = picture.planeSize(plane).height();
      int[] corners = {0, width - 1, width * (height - 1), width * height - 1};
      for (int bar = 0; bar < corners.length; bar++) {
        assertThat(picture.plane(plane)[corners[bar]] & 255)
            .as("bar %s, plane %s", bar, plane)
            .isCloseTo(YUV[bar][plane], within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plain.y4m, -pix_fmt yuv420p",
    "full.y4m, -vf scale=out_range=pc -pix_fmt yuv420p -color_range pc",
    "709.mp4, -vf scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709 -qp 1",
    "full709.mkv, -vf scale=out_color_matrix=bt709:out_range=pc -pix_fmt yuv444p -colorspace bt709"
        + " -color_range pc -c:v ffv1",
    "2020.mkv, -vf scale=out_color_matrix=bt2020 -pix_fmt yuv422p10le -colorspace bt2020nc -c:v"
        + " ffv1",
    "photo.jpg, -q:v 1",
    "deep.png, -pix_fmt rgba64be",
    "upward.avi, -c:v rawvideo -pix_fmt bgr24",
  })
  void anyFormatRangeAndMatrixComesAsLimitedBt601(String name, String options) {
    FfmpegCommand.run(folder, "-i bars.png " + options + " " + name);
    assertBars(PictureFiles.read(folder.resolve(name)), 2);
  }

  @Test
  void oddSizesAndFullRangeGreyAreRead() throws Exception {
    ImageIO.write(bars(33, 27), "png", folder.resolve("odd.png").toFile());
    Picture odd = PictureFiles.read(folder.resolve("odd.png"));
    assertThat(odd.size()).isEqualTo(new Size(33, 27));
    assertBars(odd, 1);

    BufferedImage grey = new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setPixels(0, 0, 2, 2, new int[] {0, 255, 128, 0});
    ImageIO.write(grey, "png", folder.resolve("grey.png").toFile());
    assertThat(PictureFiles.read(folder.resolve("grey.png")).luma())
        .containsExactly(16, 235, 126, 16);
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 180, 270})
  void aRotationFlagTurnsThePictureAsFfmpegDoes(int degrees) throws Exception {
    Path video = folder.resolve("turned.mp4");
    FfmpegCommand.run(folder, "-i bars.png -pix_fmt yuv420p turned.mp4");
    // Versions of the command differ in how they set the flag, so it is written into the file here.
    byte[] file = Files.readAllBytes(video);
    int matrix = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("tkhd") + 44;
    int cos = (int) Math.round(Math.cos(Math.toRadians(degrees))) << 16;
    int sin = (int) Math.round(Math.sin(Math.toRadians(degrees))) << 16;
    ByteBuffer.wrap(file)
        .position(matrix)
        .putInt(cos)
        .putInt(sin)
        .putInt(0)
        .putInt(-sin)
        .putInt(cos);
    Files.write(video, file);

    Picture picture = PictureFiles.read(video);

    assertThat(picture.size()).isEqualTo(degrees == 180 ? new Size(64, 48) : new Size(48, 64));
    assertThat(planesOf(picture))
        .isEqualTo(FfmpegCommand.run(folder, "-i turned.mp4 -f rawvideo -"));
  }

  private static byte[] planesOf(Picture picture) {
    ByteBuffer planes = ByteBuffer.allocate(picture.luma().length + 2 * picture.plane(1).length);
    return planes.put(picture.luma()).put(picture.plane(1)).put(picture.plane(2)).array();
  }

  @Test
  void aWrittenPngHasTheColoursAndEdgesOfTheOriginal() throws Exception {
    Picture picture = PictureFiles.read(folder.resolve("bars.png"));
    Path copy = folder.resolve("new folder/copy.png");
    PictureFiles.writePng(picture, copy);

    BufferedImage written = ImageIO.read(copy.toFile());
    for (int bar = 0; bar < RGB.length; bar++) {
      for (int shift = 0; shift < 24; shift += 8) {
        assertThat((written.getRGB(63 * (bar % 2), 47 * (bar / 2)) >> shift) & 255)
            .isCloseTo((RGB[bar] >> shift) & 255, within(2));
      }
    }
    // Centred chroma blurs both sides of an edge alike: Cb goes from 44 to 156 between these two.
    int midpoint = ((picture.plane(1)[15] & 255) + (picture.plane(1)[16] & 255)) / 2;
    assertThat(midpoint).isCloseTo(100, within(1));
    assertThat(Psnr.ofLuma(picture, PictureFiles.read(copy), 0)).isGreaterThan(35);
  }

  @Test
  void ffmpegReadsAWrittenVideoBackExactly() throws Exception {
    Picture picture = PictureFiles.read(folder.resolve("bars.png"));
    try (Y4mWriter writer =
        new Y4mWriter(folder.resolve("out.y4m"), picture.size(), 30000 / 1001.0)) {
      writer.write(picture);
    }
    assertThat(FfmpegCommand.run(folder, "-i out.y4m -f rawvideo -")).isEqualTo(planesOf(picture));
    assertThat(Files.readString(folder.resolve("out.y4m"), StandardCharsets.ISO_8859_1))
        .contains(" F30000:1001 ");
  }

  @Test
  void anOutputThatIsGivenUpLeavesTheOldFileAndNothingElse(@TempDir Path empty) throws Exception {
    Path path = Files.writeString(empty.resolve("kept.y4m"), "old");
    new Y4mWriter(path, new Size(2, 2), 30).discard();

    assertThat(empty.toFile().list()).containsExactly("kept.y4m");
    assertThat(path).hasContent("old");
    assertThatThrownBy(() -> OutputFile.write(path.resolve("x.png"), new byte[1]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("kept.y4m is not a folder");
  }
}
