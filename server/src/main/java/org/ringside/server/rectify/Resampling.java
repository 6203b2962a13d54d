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
  private final LumaSampler luma;
  private final BackwardProjection.Row upper;
  private final BackwardProjection.Row lower;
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
    backward = new BackwardProjection(real, view);
    lookup = new DepthLookup(real, view, range, backward);
    luma = new LumaSampler(real.size());
    upper = new BackwardProjection.Row(size.width());
    lower = new BackwardProjection.Row(size.width());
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
    sample(in, outDepth, size.width(), out);
    move.gaps.fillColour(out);
  }

  private void sample(Picture in, float[] depth, int depthStride, Picture out) {
    luma.load(in.luma());
    for (int y = 0; y < size.height(); y += 2) {
      backward.projectRow(depth, y * depthStride, y, upper);
      backward.projectRow(depth, (y + 1) * depthStride, y + 1, lower);
      luma.sampleRow(upper, out.luma(), y * size.width());
      luma.sampleRow(lower, out.luma(), (y + 1) * size.width());
      ChromaSampler.sampleRow(in, upper, lower, out, y / 2);
    }
  }
}
