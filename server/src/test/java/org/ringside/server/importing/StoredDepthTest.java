package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.RawFormat;
import org.ringside.server.media.OutputFile;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.FfmpegCommand;

/** Each file holds a wall that is 4 ahead of the camera, by whichever measure. */
class StoredDepthTest {
  private static final Size SIZE = new Size(32, 24);

  @TempDir Path folder;

  /** The camera stands at z = -1, and the wall at z = 3. */
  private RigInstant.Shot read(String source, String depth, int frame) {
    PictureFiles.writePng(new Picture(SIZE), folder.resolve("still.png"));
    Path file =
        Imports.write(
            folder.resolve("rig.yaml"),
            """
            cameras:
              - {name: a, %s, depth: %s, size: [32, 24], focal: [20, 20], principal: [16, 12],
                 rotation: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], position: [0, 0, -1]}
            """
                .formatted(source, depth));
    return RigSources.instantAt(RigFile.read(file), List.of(SIZE), frame).shots().get(0);
  }

  private void assertWall(String depth, double tolerance) {
    for (float inverse : read("source: still.png", depth, 0).depth().inverseDepth()) {
      assertThat(1.0 / inverse).isCloseTo(4, within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d.png | gray16be | 20000                                  | scale: 0.0002
          d.png | gray16be | 4000*sqrt(1+pow((X-16)/20\\,2)+pow((Y-12)/20\\,2)) | scale: 0.001, measure: distance
          d.png | gray     | 85                                     | near: 2, far: 4, measure: world_z
          d.png | gray16be | 341                                    | near: 2, far: 8, bits: 10
          d_32x24_yuv420p10le.yuv | yuv420p10le | 341               | near: 2, far: 8
          d.yuv | gray16le | 21845                                  | near: 2, far: 8, raw: {pixel_format: gray16le}
          """)
  void ffmpegsFilesGiveTheWall(String name, String pixelFormat, String values, String keys) {
    FfmpegCommand.run(
        folder,
        "-f lavfi -i nullsrc=32x24,format=%s,geq=lum=%s -frames:v 1 %s"
            .formatted(pixelFormat.replace("be", "le"), values, name));
    assertWall("{source: %s, %s}".formatted(name, keys), 0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "Y, false",
    "Z, false",
    "Z, true",
    "V, false",
    "depth, false",
    "B G R, true",
    "A B G R Z, false",
    "View.Combined.R View.Depth.Z, false"
  })
  void anExrFileGivesTheWallWhateverItsChannelIsCalled(String channels, boolean half) {
    OutputFile.write(folder.resolve("d.exr"), exr(List.of(channels.split(" ")), half));
    assertWall("{source: d.exr}", 0);
  }

  @Test
  void zeroIsTheFarEndUnlessItIsUnknown() {
    OutputFile.write(folder.resolve("d.yuv"), new byte[SIZE.area() * 3 / 2]);
    assertWall("{source: d.yuv, near: 1, far: 4}", 0);
    assertThat(
            read("source: still.png", "{source: d.yuv, near: 1, far: 4, zero: unknown}", 0)
                .depth()
                .inverseDepth())
        .containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"yuv420p", "yuv420p10le", "gray", "gray16le"})
  void rawFramesOfNoStatedFormatAreToldByTheirContent(String pixelFormat) {
    FfmpegCommand.run(
        folder,
        "-f lavfi -i testsrc2=320x240,scale=32:24,format=yuv444p16le,gblur=2 -frames:v 6 -pix_fmt "
            + pixelFormat
            + " v.yuv");
    assertThat(read("source: v.yuv", "null", 4).colour().luma())
        .isEqualTo(
            read("source: v.yuv, raw: {pixel_format: " + pixelFormat + "}", "null", 4)
                .colour()
                .luma());
  }

  @Test
  void rawFramesOfAnotherSizeAreRefused() {
    OutputFile.write(folder.resolve("v.yuv"), new byte[1000]);
    assertThatThrownBy(() -> read("source: v.yuv", "null", 0))
        .hasMessageContaining("no whole number of 32x24 frames");
  }

  @ParameterizedTest
  @CsvSource({
    "v0_depth_2048x1088_yuv420p16le.yuv, 2048x1088, yuv420p16le",
    "Poznan_Blocks_d0_1920x1080_cf400_16bps.yuv, 1920x1080, gray16le",
    "v2_4096_2048_420_10b.yuv, 4096x2048, yuv420p10le",
    "BBB_640x400_cam0420.yuv, 640x400,",
    "balloons1.yuv, ,"
  })
  void aRawFilesNameTellsItsFormat(String name, String size, String pixelFormat) {
    assertThat(Objects.toString(RawFormat.sizeInName(name), null)).isEqualTo(size);
    assertThat(RawFormat.pixelFormatInName(name)).isEqualTo(pixelFormat);
  }

  /** Uncompressed scan lines. The last channel holds 4, and any other 9. */
  private static byte[] exr(List<String> channels, boolean half) {
    ByteBuffer out =
        ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN).putInt(20000630).putInt(2);
    attribute(
        out, "channels\0chlist", 1 + channels.stream().mapToInt(name -> name.length() + 17).sum());
    channels.forEach(
        name ->
            out.put((name + "\0").getBytes(StandardCharsets.UTF_8))
                .putInt(half ? 1 : 2)
                .putInt(0)
                .putInt(1)
                .putInt(1));
    attribute(out.put((byte) 0), "compression\0compression", 1).put((byte) 0);
    attribute(out, "dataWindow\0box2i", 16).putLong(0).putInt(31).putInt(23);
    attribute(out, "displayWindow\0box2i", 16).putLong(0).putInt(31).putInt(23).put((byte) 0);
    int rowBytes = 32 * channels.size() * (half ? 2 : 4);
    long start = out.position() + 24L * Long.BYTES;
    IntStream.range(0, 24).forEach(row -> out.putLong(start + row * (rowBytes + 8L)));
    for (int row = 0; row < 24; row++) {
      out.putInt(row).putInt(rowBytes);
      for (int i = 0; i < 32 * channels.size(); i++) {
        boolean last = i >= 32 * (channels.size() - 1);
        if (half) {
          out.putShort((short) (last ? 0x4400 : 0x4880));
        } else {
          out.putFloat(last ? 4 : 9);
        }
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static ByteBuffer attribute(ByteBuffer out, String nameAndType, int bytes) {
    return out.put((nameAndType + "\0").getBytes(StandardCharsets.UTF_8)).putInt(bytes);
  }
}
