package org.ringside.server.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;

class DepthReducerKernelTest {
  private static final DepthCodes CODES = new DepthCodes(new DepthRange(1, 10));

  @ParameterizedTest
  @ValueSource(ints = {4, 34, 130})
  void anEdgeGoesToTheMajorityOrTheNearerAndASurfaceToItsMean(int width) {
    Random random = new Random(width);
    DepthMap depth = new DepthMap(new Size(width, 2));
    int[] expected = new int[width / 2];
    for (int column = 0; column < expected.length; column++) {
      int nearCount = random.nextInt(5);
      List<Integer> block =
          new ArrayList<>(nearCount == 0 ? List.of(49, 51, 50, 50) : Collections.nCopies(4, 50));
      IntStream.range(0, nearCount).forEach(index -> block.set(index, 200));
      Collections.shuffle(block, random);
      for (int index = 0; index < 4; index++) {
        depth.inverseDepth()[index / 2 * width + 2 * column + index % 2] =
            (float) CODES.inverseDepth(block.get(index));
      }
      expected[column] = nearCount >= 2 ? 200 : 50;
    }

    byte[] codes = new DepthReducer(CODES, new Size(width / 2, 1)).reduce(depth).luma();

    assertThat(IntStream.range(0, codes.length).map(index -> codes[index] & 255).toArray())
        .containsExactly(expected);
  }

  @Test
  void mapsOfAnySizeKeepTheirHalves() {
    DepthReducer reducer = new DepthReducer(CODES, new Size(40, 2));
    for (int scale : new int[] {2, 1, 4}) {
      DepthMap depth = new DepthMap(new Size(40 * scale, 2 * scale));
      for (int at = 0; at < depth.size().area(); at++) {
        depth.inverseDepth()[at] =
            (float) CODES.inverseDepth(at % (40 * scale) < 20 * scale ? 30 : 90);
      }

      byte[] codes = reducer.reduce(depth).luma();

      for (int at = 0; at < codes.length; at++) {
        assertThat(codes[at] & 255).isEqualTo(at % 40 < 20 ? 30 : 90);
      }
    }
  }
}
