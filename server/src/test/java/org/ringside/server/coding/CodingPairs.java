package org.ringside.server.coding;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.bench.StageSample;

/** Halving the depth of a band of the stage. */
@State(Scope.Thread)
public class CodingPairs {
  private final DepthMap band = new DepthMap(new Size(StageSample.SIZE.width(), 64));
  private final DepthReducer reducer =
      new DepthReducer(new DepthCodes(new DepthRange(3, 9)), band.size().halved());

  @Setup
  public void load() throws IOException {
    float[] stage = StageSample.of(4).depth().inverseDepth();
    System.arraycopy(stage, 148 * band.size().width(), band.inverseDepth(), 0, band.size().area());
  }

  @Benchmark
  public Picture reduceDepthVector() {
    return reducer.reduce(band);
  }

  @Benchmark
  public Picture reduceDepthScalar() {
    return reducer.reduce(band, 0);
  }
}
