package org.ringside.server.synthesis;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;

/** Fetches each view's colour at the depth that its mesh gives, and blends the nearest surfaces. */
final class Blender {
  /** A view, its share of the picture, and its {@link MeshWarp#layer}. */
  record Layer(SourceView view, float weight, DepthMap warped, Reprojection toView) {}

  private static final float FEATHER_OF_WIDTH = 0.03f;
  private static final float OUTSIDE_WEIGHT = 0.01f;
  private static final float COVERING_WEIGHT = 0.005f;

  private Blender() {}

  static Composite blend(Camera target, List<Layer> layers) {
    Composite out = new Composite(target.size());
    Workers.forEach(target.size().height(), y -> blendRow(target, layers, y, out));
    return out;
  }

  private static void blendRow(Camera target, List<Layer> layers, int y, Composite out) {
    int count = layers.size();
    Vec3[] seenAt = new Vec3[count];
    float[] weights = new float[count];
    int width = target.size().width();
    for (int x = 0, i = y * width; x < width; x++, i++) {
      Vec3 ray = Reprojection.localRay(target, x, y);
      float behind = 0;
      for (int k = 0; k < count; k++) {
        Layer layer = layers.get(k);
        float inverseDepth = layer.warped.inverseDepth()[i];
        seenAt[k] = layer.toView.apply(ray, inverseDepth);
        weights[k] = inverseDepth > 0 ? layer.weight * feather(layer.view, seenAt[k]) : 0;
        behind = behind == 0 ? Math.abs(inverseDepth) : behind;
      }
      float total = 0;
      float present = 0;
      for (int k = 0; k < count; k++) {
        if (weights[k] == 0) {
          continue;
        }
        Layer layer = layers.get(k);
        float own = layer.warped.inverseDepth()[i];
        float weight = weights[k];
        for (int j = 0; j < count; j++) {
          float inFront =
              Ramp.between(0.02, 0.06, layers.get(j).warped.inverseDepth()[i] / own - 1);
          weight *= 1 - 0.95f * inFront * Ramp.between(0, 0.1, weights[j]);
        }
        for (int plane = 0; plane < Picture.PLANES; plane++) {
          out.colour[plane][i] +=
              weight * Sampler.bicubic(layer.view.picture(), plane, seenAt[k].x(), seenAt[k].y());
        }
        out.inverseDepth[i] += weight * own;
        total += weight;
        present += weights[k];
      }
      out.cover[i] = Ramp.between(0, COVERING_WEIGHT, present);
      out.inverseDepth[i] = total > 0 ? out.inverseDepth[i] / total : behind;
      for (int plane = 0; total > 0 && plane < Picture.PLANES; plane++) {
        out.colour[plane][i] /= total;
      }
    }
  }

  private static float feather(SourceView view, Vec3 pixel) {
    Rect valid = view.valid();
    double inside =
        Math.min(
            Math.min(pixel.x() + 0.5 - valid.left(), valid.right() - 0.5 - pixel.x()),
            Math.min(pixel.y() + 0.5 - valid.top(), valid.bottom() - 0.5 - pixel.y()));
    return Math.max(
        OUTSIDE_WEIGHT, Ramp.between(0, FEATHER_OF_WIDTH * view.camera().size().width(), inside));
  }
}
