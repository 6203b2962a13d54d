package org.ringside.server.calibration.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Vec3;

class PlyFileTest {
  private static final List<Vec3> POINTS = List.of(new Vec3(1.5, -2, 300), new Vec3(0.25, 0, -7));
  private static final String TEXT =
      """
      ply
      format ascii 1.0
      comment café, with end_header in it
      element camera 1
      property float focal
      element vertex 3
      property uchar red
      property short z
      property list uchar int faces
      property double y
      property float32 x
      element face 1
      property list uchar int vertex_indices
      end_header
      35
      200 300 2 7 8 -2 1.5
      0 0 0 0 nan
      9 -7 0 0.0 2.5e-1
      3 0 1 2
      """;

  @TempDir Path folder;

  private static byte[] binary(ByteOrder order, String lineEnd) {
    String format = order == ByteOrder.BIG_ENDIAN ? "binary_big_endian" : "binary_little_endian";
    String header =
        TEXT.substring(0, TEXT.indexOf("35\n")).replace("ascii", format).replace("\n", lineEnd);
    ByteBuffer file =
        ByteBuffer.allocate(1000).order(order).put(header.getBytes(StandardCharsets.UTF_8));
    file.putFloat(35);
    file.put((byte) 200)
        .putShort((short) 300)
        .put((byte) 2)
        .putInt(7)
        .putInt(8)
        .putDouble(-2)
        .putFloat(1.5f);
    file.put((byte) 0).putShort((short) 0).put((byte) 0).putDouble(0).putFloat(Float.MAX_VALUE);
    file.put((byte) 9).putShort((short) -7).put((byte) 0).putDouble(0).putFloat(0.25f);
    return Arrays.copyOf(file.array(), file.position());
  }

  private List<Vec3> read(byte[] bytes) throws IOException {
    return PlyFile.read(Files.write(folder.resolve("nuage é.ply"), bytes));
  }

  private void assertRefused(String text, String words) {
    assertThatThrownBy(() -> read(text.getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nuage é.ply")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void everyFormatGivesTheSamePoints(String lineEnd) throws IOException {
    String text = TEXT.replace("\n", lineEnd);
    assertThat(read(text.getBytes(StandardCharsets.UTF_8))).isEqualTo(POINTS);
    assertThat(read(text.getBytes(StandardCharsets.UTF_16))).isEqualTo(POINTS);
    assertThat(read(binary(ByteOrder.BIG_ENDIAN, lineEnd))).isEqualTo(POINTS);
    assertThat(read(binary(ByteOrder.LITTLE_ENDIAN, lineEnd))).isEqualTo(POINTS);
  }

  @Test
  void aByteOrderMarkTabsBlankLinesAndDecimalCommasChangeNothing() throws IOException {
    String text = "\ufeff" + TEXT.replace(" ", "\t").replace("\n", " \n\n").replace("1.5", "1,5");
    assertThat(read(text.getBytes(StandardCharsets.UTF_8))).isEqualTo(POINTS);
  }

  @Test
  void damageIsNamed() {
    assertRefused("v 1 2 3\n", "not a PLY file");
    assertRefused(TEXT.replace("double y", "double v"), "x, y and z");
    assertRefused(TEXT.replace("short", "half"), "line 8");
    assertRefused(TEXT.replace("-2 1.5", "-2 1.5 9"), "line 16: a vertex has 8 values");
    assertRefused(TEXT.replace("1.5", "1.5mm"), "line 16");
    assertRefused(
        TEXT.replace("3 0 1 2\n", "").replace("vertex 3", "vertex 999999999999"), "ends before");
  }

  @Property(tries = 300, seed = "1")
  void aCorruptFileIsReadOrRefused(@ForAll long seed, @ForAll boolean asText) throws IOException {
    Random random = new Random(seed);
    byte[] bytes =
        asText ? TEXT.getBytes(StandardCharsets.US_ASCII) : binary(ByteOrder.BIG_ENDIAN, "\n");
    for (int i = 0; i < 3; i++) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt(asText ? 128 : 256)
              : (byte) ('0' + random.nextInt(10));
    }
    Path file = Files.write(Files.createTempFile("corrupt", ".ply"), bytes);
    try {
      assertThat(PlyFile.read(file)).allMatch(point -> Double.isFinite(point.length()));
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
