package org.ringside.server.cues.outline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.ControlPoint.Way;

class OutlineCoderTest {
  private static final Size SIZE = new Size(47, 38);

  /** Discs that overlap, cut holes and cross the border, under a sprinkling of specks. */
  private static byte[] ragged(Random random) {
    byte[] mask = new byte[SIZE.area()];
    for (int disc = 0; disc < 8; disc++) {
      int centre = Points.at(random.nextInt(SIZE.width()), random.nextInt(SIZE.height()));
      int squaredRadius = random.nextInt(300);
      for (int i = 0; i < mask.length; i++) {
        int point = Points.at(i % SIZE.width(), i / SIZE.width());
        if (Points.squaredDistance(centre, point) < squaredRadius || random.nextInt(200) == 0) {
          mask[i] ^= 1;
        }
      }
    }
    return mask;
  }

  private static Picture showing(byte[] mask, Size size, int contrast, int noise, Random random) {
    Picture picture = new Picture(size);
    for (int i = 0; i < mask.length; i++) {
      picture.luma()[i] = (byte) (60 + contrast * mask[i] + random.nextInt(noise));
    }
    return picture;
  }

  private static double hausdorff(Outline a, Outline b) {
    return Math.sqrt(Math.max(farthest(a, b), farthest(b, a)));
  }

  private static int farthest(Outline from, Outline to) {
    return Arrays.stream(from.stretch(0, from.length()))
        .map(
            p ->
                Arrays.stream(to.stretch(0, to.length()))
                    .map(q -> Points.squaredDistance(p, q))
                    .min()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  @Test
  void aBlockIsTracedClockwiseThroughItsOwnPixels() {
    byte[] mask = {0, 0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1};
    assertThat(Shape.of(mask, new Size(4, 3)).outlines())
        .map(Outline::chainCode)
        .containsExactly("1 1 002446");
  }

  @Property(tries = 60, seed = "1")
  void outlinesFillToTheirMaskAndSurviveAsText(@ForAll long seed) {
    byte[] mask = ragged(new Random(seed));
    Shape shape = Shape.of(mask, SIZE);
    assertThat(shape.mask(SIZE)).isEqualTo(mask);
    assertThat(shape.outlines())
        .allMatch(line -> Outline.ofChainCode(line.chainCode(), SIZE).equals(line));
    for (List<Shape> pieces : List.of(Pieces.apart(shape, 1), Pieces.connected(shape, 1))) {
      List<byte[]> masks = pieces.stream().map(piece -> piece.mask(SIZE)).toList();
      assertThat(IntStream.range(0, mask.length))
          .allMatch(i -> masks.stream().mapToInt(m -> m[i]).sum() == mask[i]);
    }
  }

  @Property(tries = 15, seed = "2")
  void anotherCoderRecoversEachOutlineWithinTheToleranceWhateverThePictureShows(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] mask = ragged(random);
    Picture picture = showing(mask, SIZE, random.nextInt(4) * 30, 1 + random.nextInt(40), random);
    OutlineCoder encoder = new OutlineCoder(picture);
    OutlineCoder decoder = new OutlineCoder(picture);
    for (Outline outline : Shape.of(mask, SIZE).outlines()) {
      assertThat(decoder.recover(encoder.reduce(outline, 0))).isEqualTo(outline);
      for (double tolerancePx : new double[] {1, 2.5}) {
        assertThat(hausdorff(decoder.recover(encoder.reduce(outline, tolerancePx)), outline))
            .isLessThanOrEqualTo(tolerancePx);
      }
    }
  }

  @Test
  void annealingStraightensAZigzagAlongAWeakEdgeAndAlwaysAlike() {
    Size size = new Size(130, 40);
    byte[] mask = new byte[size.area()];
    Arrays.fill(mask, 20 * size.width(), mask.length, (byte) 1);
    EdgeCosts costs = new EdgeCosts(showing(mask, size, 4, 3, new Random(3)));
    int[] truth = Points.line(Points.at(5, 20), Points.at(125, 20));
    int[] zigzag = new int[truth.length];
    Arrays.setAll(
        zigzag,
        i ->
            Points.at(
                5 + i, 20 + Math.min(Math.min(i % 10, 10 - i % 10), 2) * (i / 10 % 2 * 2 - 1)));
    int[] smoothed = Annealing.smoothed(zigzag, costs);
    assertThat(Hausdorff.mismatch(smoothed, truth))
        .isLessThan(Hausdorff.mismatch(zigzag, truth) / 3);
    assertThat(Annealing.smoothed(zigzag, costs)).isEqualTo(smoothed);
  }

  @Test
  void scissorsFollowAClearWavyEdgeFarBetterThanStraightLines() {
    Size size = new Size(200, 200);
    byte[] mask = new byte[size.area()];
    for (int i = 0; i < mask.length; i++) {
      double x = i % 200 - 100.0;
      double y = Math.floor(i / 200.0) - 100;
      mask[i] = (byte) (Math.hypot(x, y) < 75 + 8 * Math.sin(13 * Math.atan2(y, x)) ? 1 : 0);
    }
    Outline outline = Shape.of(mask, size).outlines().get(0);
    List<ControlPoint> seen =
        new OutlineCoder(showing(mask, size, 120, 5, new Random(1))).reduce(outline, 1);
    List<ControlPoint> blind = new OutlineCoder(new Picture(size)).reduce(outline, 1);
    assertThat(seen).anyMatch(control -> control.onward() == Way.SCISSORS);
    assertThat(3 * seen.size()).isLessThan(blind.size());
  }
}
