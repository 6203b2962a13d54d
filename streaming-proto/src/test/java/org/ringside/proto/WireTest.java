package org.ringside.proto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.Layout;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.Brightness;
import org.ringside.proto.h264.AnnexB;

class WireTest {
  @Test
  void anInstantIsTheBytesThatTheFormatDescribes() {
    CodedInstant instant =
        new CodedInstant(
            new Stamp(1, 300, 2, 3, 4, 128, 0, true),
            List.of(new CodedPicture(5, null, new Bytes(new byte[] {0, 0, 0, 1, 0x41, 0x7F}))));
    assertThat(HexFormat.of().formatHex(WireWriter.frame(instant)))
        .isEqualTo("020a" + "01ac02020304800100" + "01" + "0403" + "05417f");
  }

  @Test
  void instantsComeBackAsTheyWentAndUnknownRecordsArePassedOver() {
    List<CodedInstant> group = Samples.group(200);
    byte[] unknown = {99, 2, 7, 7};
    byte[] message =
        AnnexB.join(
            AnnexB.join(WireWriter.frame(group.get(0)), unknown), WireWriter.frame(group.get(1)));
    assertThat(read(message)).isEqualTo(group);
  }

  @Test
  void aPictureInsideAGroupKeepsItsOwnRecipe() {
    List<CodedInstant> group = Samples.group(1);
    CodedPicture plain = group.get(1).pictures().get(0);
    CodedPicture predicted =
        new CodedPicture(2, null, group.get(0).pictures().get(1).recipe(), plain.accessUnit());
    CodedInstant instant = new CodedInstant(group.get(1).stamp(), List.of(predicted, plain));
    assertThat(read(WireWriter.frame(instant))).containsExactly(instant);
  }

  @ParameterizedTest
  @EnumSource
  void aCatalogComesBackToTheLastBit(Layout layout) {
    assertThat(read(WireWriter.frame(Samples.catalog(layout))))
        .containsExactly(Samples.catalog(layout));
  }

  @Test
  void aCatalogOfALaterVersionIsRefusedByName() {
    String later =
        CatalogJson.write(Samples.catalog(Layout.LINEAR)).replace("\"version\":1", "\"version\":2");
    assertThatThrownBy(() -> CatalogJson.read(later)).hasMessageContaining("format version 2");
  }

  @Test
  void aLengthIsCheckedBeforeAnythingIsAllocatedForIt() {
    assertThatThrownBy(() -> read(HexFormat.of().parseHex("04ffffffff0700")))
        .hasMessageContaining("cut short");
  }

  @Property(seed = "3", tries = 5000)
  void damagedMessagesAreReadOrRefusedButNeverCrash(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] whole =
        random.nextBoolean()
            ? WireWriter.frame(Samples.group(9).get(0))
            : WireWriter.frame(Samples.catalog(Layout.CIRCULAR));
    byte[] damaged =
        Arrays.copyOf(
            whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    for (int edits = random.nextInt(4); edits >= 0; edits--) {
      int length = 1 + random.nextInt(Math.min(damaged.length, random.nextBoolean() ? 1 : 9));
      int at = random.nextInt(damaged.length - length + 1);
      Arrays.fill(damaged, at, at + length, (byte) random.nextInt());
    }
    Throwable failure = catchThrowable(() -> read(damaged));
    assertThat(failure)
        .satisfiesAnyOf(
            thrown -> assertThat(thrown).isNull(),
            thrown -> assertThat(thrown).isInstanceOf(FormatException.class));
  }

  @Property(seed = "4", tries = 100)
  void aBlockMapComesBackAsItWent(@ForAll long seed) {
    Random random = new Random(seed);
    Size size = new Size(2 + random.nextInt(700), 2 + random.nextInt(400));
    BlockMap blocks = new BlockMap(size);
    int warpedOneIn = 1 + random.nextInt(300);
    for (int block = 0; block < blocks.count(); block++) {
      blocks.setWarped(block, random.nextInt(warpedOneIn) == 0);
    }
    Brightness brightness = new Brightness(random.nextInt(256), -128, 127, random.nextInt(-9, 9));

    WarpParameters back = WarpParameters.read(new WarpParameters(brightness, blocks).write(), size);

    assertThat(back.brightness()).isEqualTo(brightness);
    assertThat(back.blocks()).usingRecursiveComparison().isEqualTo(blocks);
  }

  private static List<Object> read(byte[] message) {
    Samples.Collected sink = new Samples.Collected();
    WireReader.read(message, sink);
    return sink.messages;
  }
}
