package org.ringside.server.depth;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** Carries a camera's pixels, at a given depth, into another camera. Not for several threads. */
final class Reprojection {
  private final Lens own;
  private final Lens other;
  private final Mat3 turn;
  private final Vec3 shift;
  private final Size otherSize;

  /** The results of the last {@link #carry}. */
  int x;

  int y;
  float inverseDepth;

  Reprojection(Camera from, Camera to) {
    own = new Lens(from);
    other = new Lens(to);
    turn = to.worldToCamera().times(from.worldToCamera().transposed());
    shift = to.worldToCamera().times(from.position().minus(to.position()));
    otherSize = to.size();
  }

  /** Whether the point falls on the other camera's picture. */
  boolean carry(int ownX, int ownY, float ownInverseDepth) {
    Vec3 local = turn.times(own.ideal(ownX, ownY)).plus(shift.times(ownInverseDepth));
    Vec3 pixel = other.pixel(local);
    x = (int) (pixel.x() + 1.5) - 1;
    y = (int) (pixel.y() + 1.5) - 1;
    inverseDepth = (float) (ownInverseDepth / local.z());
    return x >= 0 && y >= 0 && x < otherSize.width() && y < otherSize.height();
  }

  int index() {
    return y * otherSize.width() + x;
  }
}
