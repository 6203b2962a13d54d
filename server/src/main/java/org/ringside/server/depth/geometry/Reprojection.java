package org.ringside.server.depth.geometry;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** Carries a camera's pixels, at a given depth, into another camera. Not for several threads. */
public final class Reprojection {
  private final Camera from;
  private final Camera to;

  /** Null for a sphere, whose rays have no plane in common. */
  private final @Nullable Mesh rays;

  private final int[] rayX;
  private final int[] rayY;
  private final Lens other;
  private final Mat3 turn;
  private final Vec3 shift;
  private final Size otherSize;
  private int mappedRow = -1;

  /** The results of the last {@link #carry}. */
  public int x;

  public int y;
  public float inverseDepth;

  public Reprojection(Camera from, Camera to) {
    this.from = from;
    this.to = to;
    rays = from.isSpherical() ? null : new Lens(from).rays();
    rayX = Mesh.rowBuffer(from.size().width());
    rayY = Mesh.rowBuffer(from.size().width());
    other = new Lens(to);
    turn = to.worldToCamera().times(from.worldToCamera().transposed());
    shift = to.worldToCamera().times(from.position().minus(to.position()));
    otherSize = to.size();
  }

  /** Whether the point falls on the other camera's picture. Quickest row by row. */
  public boolean carry(int ownX, int ownY, float ownInverseDepth) {
    if (rays == null) {
      Vec3 seen = to.project(from.unproject(ownX, ownY, 1.0 / ownInverseDepth));
      return land(seen, 1 / seen.z());
    }
    if (ownY != mappedRow) {
      rays.mapRow(ownY, 0, from.size().width(), rayX, rayY);
      mappedRow = ownY;
    }

    Vec3 local =
        turn.times(new Vec3(rayX[ownX] * Lens.RAY_UNIT, rayY[ownX] * Lens.RAY_UNIT, 1))
            .plus(shift.times(ownInverseDepth));
    return land(other.pixel(local), ownInverseDepth / local.z());
  }

  private boolean land(Vec3 pixel, double inverseDepthThere) {
    x = (int) (pixel.x() + 1.5) - 1;
    y = (int) (pixel.y() + 1.5) - 1;
    inverseDepth = (float) inverseDepthThere;
    return x >= 0 && y >= 0 && x < otherSize.width() && y < otherSize.height();
  }

  public int index() {
    return y * otherSize.width() + x;
  }
}
