package org.ringside.server.rectify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** The steps and buffers that take a camera's picture to a view that differs from it. */
final class Resampling {
  private final Size size;
  private final BackwardProjection backward;
  private final DepthLookup lookup;
  private final BicubicSampler luma;
  private final BicubicSampler chroma;
  private final Positions between;
  private final Positions upper;
  private final Positions lower;
  private final float[] middleDepthRow;
  private final @Nullable Move move;

  /** What only a camera that changes its place needs. */
  private static final class Move {
    final ForwardProjection forward;
    final float[] zBuffer;
    final Disocclusions gaps;

    Move(Camera real, Camera view, DepthLookup lookup) {
      forward = new ForwardProjection(real, view);
      zBuffer = forward.newZBuffer();
      gaps = new Disocclusions(view.size(), lookup);
    }
  }

  Resampling(Camera real, Camera view, DepthRange range, boolean moves) {
    size = view.size();
    Scan scan = Scan.along(view, real, real.size());
    backward = new BackwardProjection(real, view, scan);
    lookup = new DepthLookup(real, view, range, scan);
    luma = new BicubicSampler(scan, 1, size.width());
    chroma = new BicubicSampler(Scan.along(view, real, real.size().halved()), 2, size.width() / 2);
    between = new Positions(size.width() / 2);
    upper = new Positions(size.width());
    lower = new Positions(size.width());
    middleDepthRow = new float[size.width()];
    Arrays.fill(middleDepthRow, (float) (1 / range.middle()));
    move = moves ? new Move(real, view, lookup) : null;
  }

  void run(Picture in, float[] inDepth, Picture out, float[] outDepth) {
    if (move == null) {
      lookup.fill(inDepth, outDepth);
      sample(in, middleDepthRow, 0, out);
      return;
    }
    move.forward.project(inDepth, move.zBuffer);
    Cracks.close(move.zBuffer, size, outDepth);
    move.gaps.fillDepth(inDepth, outDepth);
    float[] widened = move.zBuffer; // Free again.
    Fringes.widen(outDepth, size, widened);
    sample(in, widened, size.width(), out);
    move.gaps.fillColour(out, outDepth, widened);
  }

  private void sample(Picture in, float[] depth, int depthStride, Picture out) {
    luma.load(0, in.luma());
    chroma.load(0, in.plane(1));
    chroma.load(1, in.plane(2));
    for (int y = 0; y < size.height(); y += 2) {
      backward.projectRow(depth, y * depthStride, y, upper);
      backward.projectRow(depth, (y + 1) * depthStride, y + 1, lower);
      luma.aim(upper);
      luma.sample(0, out.luma(), y * size.width());
      luma.aim(lower);
      luma.sample(0, out.luma(), (y + 1) * size.width());
      between.setBetween(upper, lower);
      chroma.aim(between);
      chroma.sample(0, out.plane(1), y / 2 * between.count);
      chroma.sample(1, out.plane(2), y / 2 * between.count);
    }
  }
}
