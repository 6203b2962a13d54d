package org.ringside.server.rectify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Lanes;
import org.ringside.server.common.Pool;

/** The steps that take a camera's picture to a view that differs from it. */
final class Resampling {
  /** Views take turns at a few large arrays, which then stay in the processor's cache. */
  private static final Pool<float[]> SCRATCH = new Pool<>(() -> new float[0]);

  private final Size size;
  private final BackwardProjection backward;
  private final DepthLookup lookup;
  private final PaddedPlane lumaPlane;
  private final PaddedPlane bluePlane;
  private final PaddedPlane redPlane;
  private final BicubicSampler luma;
  private final BicubicSampler chroma;
  private final Positions between;
  private final Positions upper;
  private final Positions lower;
  private final float[] depthRow;
  private final @Nullable Move move;

  /** What only a camera that changes its place needs. */
  private record Move(ForwardProjection forward, Disocclusions gaps) {}

  Resampling(Camera real, Camera view, DepthRange range, boolean moves) {
    size = view.size();
    Scan scan = Scan.along(view, real, real.size());
    backward = new BackwardProjection(real, view, scan);
    lookup = new DepthLookup(real, view, range, scan, backward);
    lumaPlane = new PaddedPlane(scan, 0);
    bluePlane = new PaddedPlane(Scan.along(view, real, real.size().halved()), lumaPlane.end());
    redPlane = new PaddedPlane(bluePlane.scan(), bluePlane.end());
    luma = new BicubicSampler(lumaPlane, size.width());
    chroma = new BicubicSampler(bluePlane, size.width() / 2);
    between = new Positions(size.width() / 2);
    upper = new Positions(size.width());
    lower = new Positions(size.width());
    depthRow = new float[size.width()];
    Arrays.fill(depthRow, (float) (1 / range.middle()));
    move =
        moves ? new Move(new ForwardProjection(real, view), new Disocclusions(size, lookup)) : null;
  }

  void run(Picture in, float[] inDepth, Picture out, float[] outDepth) {
    float[] scratch = SCRATCH.take();
    int needed = Math.max(redPlane.end(), move == null ? 0 : move.forward.zBufferLength());
    if (scratch.length < needed) {
      scratch = new float[needed];
    }
    if (move == null) {
      for (int y = 0; y < size.height(); y++) {
        lookup.fillRow(inDepth, y, outDepth);
      }
      sample(in, scratch, outDepth, out);
    } else {
      move.forward.project(inDepth, scratch);
      Cracks.close(scratch, size, outDepth);
      move.gaps.fillDepth(inDepth, outDepth);
      sample(in, scratch, outDepth, out);
      move.gaps.fillColour(out, outDepth);
    }
    SCRATCH.giveBack(scratch);
  }

  private void sample(Picture in, float[] scratch, float[] depth, Picture out) {
    lumaPlane.load(in.luma(), scratch);
    bluePlane.load(in.plane(1), scratch);
    redPlane.load(in.plane(2), scratch);
    for (int y = 0; y < size.height(); y += 2) {
      sampleLuma(scratch, depth, y, upper, out);
      sampleLuma(scratch, depth, y + 1, lower, out);
      between.setBetween(upper, lower);
      chroma.aim(between, Lanes.EXIST);
      chroma.sample(scratch, bluePlane, out.plane(1), y / 2 * between.count, Lanes.EXIST);
      chroma.sample(scratch, redPlane, out.plane(2), y / 2 * between.count, Lanes.EXIST);
    }
  }

  private void sampleLuma(float[] scratch, float[] depth, int y, Positions row, Picture out) {
    if (move != null) {
      Fringes.widenRow(depth, size, y, depthRow);
    }
    backward.projectRow(depthRow, y, row);
    luma.aim(row, Lanes.EXIST);
    luma.sample(scratch, lumaPlane, out.luma(), y * size.width(), Lanes.EXIST);
  }
}
