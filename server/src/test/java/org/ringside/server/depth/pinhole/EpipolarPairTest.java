package org.ringside.server.depth.pinhole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.geometry.Mesh;

class EpipolarPairTest {
  private static final Size SIZE = new Size(160, 120);
  private static final DepthRange RANGE = new DepthRange(2, 9);

  @Property(tries = 40, seed = "1")
  void aLabelIsOneColumnAlongTheNeighboursStripWhereverTheNeighbourStands(@ForAll long seed) {
    Random random = new Random(seed);
    Distortion barrel = new Distortion(-0.15, 0.03, 0.001, -0.001, 0, 0, 0, 0);
    Camera own =
        new Camera(SIZE, new Intrinsics(200, 203, 78, 61, 0.4), barrel, Mat3.IDENTITY, Vec3.ZERO);
    double heading = random.nextDouble(2 * Math.PI);
    Vec3 place =
        new Vec3(Math.cos(heading), Math.sin(heading), random.nextInt(-2, 3) * 0.15).times(0.4);
    Mat3 turn = Mat3.rotation(new Vec3(0.05, -0.05, 1), random.nextDouble(2 * Math.PI));
    List<Camera> cameras =
        List.of(own, new Camera(SIZE, new Intrinsics(180, 180, 80, 60), barrel, turn, place));
    PinholeView view = PinholeView.of(cameras, 0, Baseline.toNeighbours(cameras, 0, RANGE), RANGE);
    EpipolarPair pair = view.pairs().get(0);

    Vec3 sample = map(pair.pixelToStrip, random.nextInt(60, 100), random.nextInt(45, 75));
    int column = (int) Math.round(sample.x());
    int row = (int) Math.round(sample.y());
    int label = random.nextInt(view.sweep().used());
    Vec3 pixel = map(pair.stripToOwn, column, row);
    Vec3 expected =
        cameras
            .get(1)
            .project(own.unproject(pixel.x(), pixel.y(), 1 / view.sweep().inverseDepth(label)));

    Vec3 matched = map(pair.stripToNeighbour, column + label, row);
    assertThat(matched.x()).isCloseTo(expected.x(), within(0.05));
    assertThat(matched.y()).isCloseTo(expected.y(), within(0.05));
  }

  private static Vec3 map(Mesh mesh, int x, int y) {
    int[] xs = Mesh.rowBuffer(x + 1);
    int[] ys = Mesh.rowBuffer(x + 1);
    mesh.mapRow(y, x, x + 1, xs, ys);
    return new Vec3(xs[x], ys[x], 0).times(1.0 / Mesh.ONE);
  }
}
