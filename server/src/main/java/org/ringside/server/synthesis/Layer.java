package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** One view as it bears on one target. */
final class Layer {
  private static final float FEATHER_OF_WIDTH = 0.02f;
  private static final float OUTSIDE_WEIGHT = 0.01f;

  final SourceView view;
  final float share;
  final Reprojection toView;

  /** How many of the view's pixels a point moves when its inverse depth changes by 1. */
  final float parallaxPx;

  /** Where the view puts the surface, for each of the target's pixels; see {@link MeshWarp}. */
  final float[] inverseDepth;

  private final DepthMesh mesh;
  private final Border border;

  Layer(SourceView view, float share, Camera target) {
    this.view = view;
    this.share = share;
    toView = new Reprojection(target, view.camera());
    parallaxPx = (float) toView.parallaxPx();
    border = Border.of(view.camera());
    mesh = new DepthMesh(view);
    inverseDepth = MeshWarp.layer(mesh, target);
  }

  /**
   * By how many pixels of parallax the view's surface is in front of a point that {@link #toView}
   * gave; infinite where the point is out of the picture.
   */
  float leadPx(Vec3 point) {
    Size size = view.camera().size();
    double across = (point.x() + 0.5) / size.width();
    double down = (point.y() + 0.5) / size.height();
    boolean inPicture =
        point.z() > 0
            && (border != Border.REPEATED || (across >= 0 && across <= 1))
            && (border == Border.GLOBE || (down >= 0 && down <= 1));
    return inPicture
        ? (float) (mesh.inverseDepthAt(across, down) - point.z()) * parallaxPx
        : Float.POSITIVE_INFINITY;
  }

  float sample(int plane, Vec3 point) {
    return Sampler.bicubic(view.picture(), plane, point.x(), point.y(), border);
  }

  /** The view's share, fading towards the edge of what its real camera sees. */
  float shareAt(Vec3 point) {
    Rect valid = view.valid();
    double fromSides = Math.min(point.x() + 0.5 - valid.left(), valid.right() - 0.5 - point.x());
    double fromEnds = Math.min(point.y() + 0.5 - valid.top(), valid.bottom() - 0.5 - point.y());
    double inside =
        switch (border) {
          case REPEATED -> Math.min(fromSides, fromEnds);
          case RING -> fromEnds;
          case GLOBE -> Double.POSITIVE_INFINITY;
        };
    float feather = Ramp.between(0, FEATHER_OF_WIDTH * view.camera().size().width(), inside);
    return share * Math.max(OUTSIDE_WEIGHT, feather);
  }
}
