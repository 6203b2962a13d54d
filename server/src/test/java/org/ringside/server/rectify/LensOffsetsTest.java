package org.ringside.server.rectify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

class LensOffsetsTest {
  @Property(seed = "1", tries = 25)
  void theLensTakesEachPixelsIdealPlaceBackToIt(
      @ForAll @IntRange(min = 20, max = 1300) int width,
      @ForAll @DoubleRange(min = -0.25, max = 0.1) double k1,
      @ForAll long seed) {
    Size size = new Size(width, width * 9 / 16);
    Intrinsics lens = new Intrinsics(0.8 * width, 0.8 * width, width / 2.0, size.height() / 2.0, 0);
    Distortion distortion = new Distortion(k1, 0.06, 0.001, -0.002, 0, 0, 0, 0);
    Camera camera = new Camera(size, lens, distortion, Mat3.IDENTITY, Vec3.ZERO);
    LensOffsets offsets = new LensOffsets(camera);

    Random random = new Random(seed);
    for (int trial = 0; trial < 50; trial++) {
      int x = trial == 0 ? width - 1 : random.nextInt(width);
      int y = trial == 0 ? size.height() - 1 : random.nextInt(size.height());
      int above = offsets.rowAbove(y);
      double share = offsets.share(y);
      double idealX = x + (1 - share) * offsets.xs[above][x] + share * offsets.xs[above + 1][x];
      double idealY = y + (1 - share) * offsets.ys[above][x] + share * offsets.ys[above + 1][x];
      Vec3 shown = camera.project(lens.inverseMatrix().times(new Vec3(idealX, idealY, 1)));
      assertThat(Math.hypot(shown.x() - x, shown.y() - y)).isLessThan(0.05);
    }
  }
}
