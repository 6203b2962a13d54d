package org.ringside.server.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.ColourWarp;
import org.ringside.model.leadin.Warped;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.Picture;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.projection.Projected;
import org.ringside.model.projection.ViewProjection;
import org.ringside.server.simulate.Simulator;

/** One view of the stage, taken to its neighbour by each form of the projection. */
@State(Scope.Thread)
public class Warps {
  static final Size SIZE = StageSample.SIZE;

  /** The projections alone take every so many rows. */
  static final int ROW_STEP = 30;

  private static final int OWN = 3;
  private static final int REFERENCE = 4;

  private final Simulator stage = Simulator.of("stage", SIZE, 8);
  private final ViewRig circle = LayoutPlanner.plan(stage.rig()).viewRig();
  private final ViewRig anywhere =
      new ViewRig(Layout.ARBITRARY, circle.views(), null, false, circle.up(), circle.depthRange());
  private final ViewProjection circular = ViewProjection.between(circle, OWN, REFERENCE);
  private final ViewProjection general = ViewProjection.between(anywhere, OWN, REFERENCE);
  private final ViewProjection textbook =
      new TextbookProjection(
          circle.views().get(OWN).camera(), circle.views().get(REFERENCE).camera());
  private final RowProjections rows = new RowProjections(circle, OWN, REFERENCE);
  private final double[][] inverseDepths;
  private final Picture ownCodes;
  private final List<ColourWarp.Reference> references;
  private final Projected seen = new Projected();
  private final Warped warped = new Warped(SIZE);

  /** For each row taken: the points' x, their y and their inverse depth. */
  private final double[][][] points = new double[SIZE.height() / ROW_STEP][3][SIZE.width()];

  public Warps() {
    var own = stage.truth(circle.views().get(OWN).camera(), 0);
    var reference = stage.truth(circle.views().get(REFERENCE).camera(), 0);
    DepthCodes codes = new DepthCodes(circle.depthRange());
    ownCodes = new Picture(SIZE);
    Picture referenceCodes = new Picture(SIZE);
    codes.encode(own.depth(), ownCodes);
    codes.encode(reference.depth(), referenceCodes);
    references = List.of(new ColourWarp.Reference(REFERENCE, reference.colour(), referenceCodes));
    float[] depth = own.depth().inverseDepth();
    inverseDepths =
        IntStream.range(0, points.length)
            .map(row -> row * ROW_STEP * SIZE.width())
            .mapToObj(
                at -> IntStream.range(at, at + SIZE.width()).mapToDouble(i -> depth[i]).toArray())
            .toArray(double[][]::new);
  }

  @Benchmark
  public double[][][] pointsCircular() {
    return project(circular);
  }

  @Benchmark
  public double[][][] pointsGeneral() {
    return project(general);
  }

  @Benchmark
  public double[][][] pointsTextbook() {
    return project(textbook);
  }

  @Benchmark
  public double[][][] rowsCircular() {
    for (int row = 0; row < points.length; row++) {
      rows.circular(row * ROW_STEP, inverseDepths[row], points[row]);
    }
    return points;
  }

  @Benchmark
  public double[][][] rowsGeneral() {
    for (int row = 0; row < points.length; row++) {
      rows.general(row * ROW_STEP, inverseDepths[row], points[row]);
    }
    return points;
  }

  @Benchmark
  public Picture leadInCircular() {
    return warp(circle);
  }

  @Benchmark
  public Picture leadInGeneral() {
    return warp(anywhere);
  }

  private double[][][] project(ViewProjection projection) {
    for (int row = 0; row < points.length; row++) {
      double[] depths = inverseDepths[row];
      double[] xs = points[row][0];
      double[] ys = points[row][1];
      double[] seenDepths = points[row][2];
      for (int x = 0; x < depths.length; x++) {
        projection.project(x, row * ROW_STEP, depths[x], seen);
        xs[x] = seen.x;
        ys[x] = seen.y;
        seenDepths[x] = seen.inverseDepth;
      }
    }
    return points;
  }

  private Picture warp(ViewRig rig) {
    new ColourWarp(rig, OWN, ownCodes, references).warp(BlockMap.allWarped(SIZE), warped);
    return warped.picture();
  }
}
