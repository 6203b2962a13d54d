package org.ringside.server.depth.pixels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;

class HolesTest {
  @Test
  void aHoleBesideAFigureTakesTheBackgroundsDepth() {
    assertThat(filled(new Size(6, 1), 0, 0.5f, 0, Float.NaN, 0.2f, 0))
        .containsExactly(0.5f, 0.5f, 0.2f, 0.2f, 0.2f, 0.2f);
  }

  @Test
  void aHoleWithinASlopeFollowsIt() {
    assertThat(filled(new Size(4, 1), 1, 0, 0, 1.03f))
        .containsExactly(new float[] {1, 1.01f, 1.02f, 1.03f}, within(1e-6f));
  }

  @Test
  void anEmptyRowIsFilledFromItsColumnsAndAnEmptyMapIsFar() {
    assertThat(filled(new Size(2, 2), 0, 0, 0.3f, 0.5f)).containsExactly(0.3f, 0.5f, 0.3f, 0.5f);
    assertThat(filled(new Size(2, 2), 0, 0, 0, 0)).containsOnly(0.125f);
  }

  private static float[] filled(Size size, float... values) {
    DepthMap map = new DepthMap(size);
    System.arraycopy(values, 0, map.inverseDepth(), 0, values.length);
    Holes.fillGiven(map, new DepthRange(1, 8));
    return map.inverseDepth();
  }
}
