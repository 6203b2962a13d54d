package org.ringside.model.leadin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SubpixelTest {
  @Test
  void thePackedBicubicMatchesItsPlainTwinEvenOnTheHarshestPictures() {
    Random random = new Random(5);
    byte[] plane = new byte[9 * 7];
    for (int picture = 0; picture < 40; picture++) {
      for (int at = 0; at < plane.length; at++) {
        plane[at] = (byte) (picture % 2 == 0 ? random.nextInt(256) : 255 * random.nextInt(2));
      }
      for (int position = 0; position < 500; position++) {
        int x16 = random.nextInt(8 * 16 + 1);
        int y16 = random.nextInt(6 * 16 + 1);
        assertThat(Subpixel.bicubic(plane, 9, 7, x16, y16, /* wraps= */ false))
            .isEqualTo(Subpixel.bicubicAnywhere(plane, 9, 7, x16, y16, /* wraps= */ false));
      }
    }
  }
}
