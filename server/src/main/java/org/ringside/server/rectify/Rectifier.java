package org.ringside.server.rectify;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.View;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * Moves one real camera's colour and depth to its view, resampling once. Depth goes forward, and
 * colour is then fetched backward through it. The result depends on the input alone. For one thread
 * at a time.
 */
public final class Rectifier {
  private static final double UNSEEN_PX = 0.01;

  private final Size realSize;
  private final Size viewSize;
  private final @Nullable Resampling resampling;

  /**
   * @param real at the size of its pictures, which should be the plan's input size: sampling does
   *     not filter, so much larger pictures would alias
   */
  public Rectifier(Camera real, View view, DepthRange range) {
    realSize = real.size();
    viewSize = view.camera().size();
    if (real.isSpherical()) {
      resampling = null; // Its view is itself, and ingest has brought it to size.
      return;
    }
    boolean moves = moves(real, view.camera(), range);
    resampling =
        !moves && showsTheSame(real, view.camera(), range)
            ? null
            : new Resampling(real, view.camera(), range, moves);
  }

  public void rectify(Picture in, DepthMap inDepth, Picture out, DepthMap outDepth) {
    requireSize(realSize, in, inDepth);
    requireSize(viewSize, out, outDepth);
    if (resampling == null) {
      out.copyFrom(in);
      System.arraycopy(inDepth.inverseDepth(), 0, outDepth.inverseDepth(), 0, viewSize.area());
    } else {
      resampling.run(in, inDepth.inverseDepth(), out, outDepth.inverseDepth());
    }
  }

  private static void requireSize(Size size, Picture picture, DepthMap depth) {
    if (!picture.size().equals(size) || !depth.size().equals(size)) {
      throw new IllegalArgumentException(
          "expected %s, got colour of %s and depth of %s"
              .formatted(size, picture.size(), depth.size()));
    }
  }

  private static boolean moves(Camera real, Camera view, DepthRange range) {
    double moved = real.position().distanceTo(view.position());
    return moved * view.intrinsics().fx() / range.near() > UNSEEN_PX;
  }

  private static boolean showsTheSame(Camera real, Camera view, DepthRange range) {
    if (!real.size().equals(view.size())
        || !real.distortion().isNone()
        || real.forward().angleToRadians(view.forward()) * view.intrinsics().fx() > UNSEEN_PX) {
      return false;
    }
    for (int x : new int[] {0, view.size().width()}) {
      for (int y : new int[] {0, view.size().height()}) {
        Vec3 shown = real.project(view.unproject(x, y, range.middle()));
        if (Math.hypot(shown.x() - x, shown.y() - y) > UNSEEN_PX) {
          return false;
        }
      }
    }
    return true;
  }
}
