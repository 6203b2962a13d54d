package org.ringside.server.synthesis;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;

/**
 * Each view proposes a depth for each pixel, and the proposals are blended by how well the views
 * bear them out. The nearest does not simply win, because estimated and coded depth is often wrong.
 */
final class Blender {
  /** Proposals within this much parallax are examined as one. */
  private static final float SAME_PROPOSAL_PX = 0.5f;

  private static final float HIDDEN_PENALTY = 0.8f;
  private static final float COVERING_SHARE = 0.002f;

  private final List<Layer> layers;
  private final Composite out;
  private final Candidate[] candidates;

  private Blender(List<Layer> layers, Composite out) {
    this.layers = layers;
    this.out = out;
    candidates = layers.stream().map(unused -> new Candidate(layers)).toArray(Candidate[]::new);
  }

  static Composite blend(Camera target, List<Layer> layers) {
    double parallaxPx = layers.stream().mapToDouble(layer -> layer.share * layer.parallaxPx).sum();
    Composite out =
        new Composite(target, (float) parallaxPx, layers.get(0).view.camera().isSpherical());
    int width = target.size().width();
    PixelRays rays = new PixelRays(target);
    Workers.forEach(
        target.size().height(),
        y -> {
          Blender blender = new Blender(layers, out);
          for (int x = 0; x < width; x++) {
            blender.blendPixel(rays.at(x, y), y * width + x);
          }
        });
    return out;
  }

  private void blendPixel(Vec3 ray, int i) {
    float nearest = 0;
    float farthest = Float.POSITIVE_INFINITY;
    float proposing = 0;
    float sum = 0;
    for (Layer layer : layers) {
      float proposal = layer.inverseDepth[i];
      if (proposal > 0) {
        nearest = Math.max(nearest, proposal);
        farthest = Math.min(farthest, proposal);
        proposing += layer.share;
        sum += layer.share * proposal;
      }
    }
    if (proposing == 0) {
      return;
    }
    if ((nearest - farthest) * out.parallaxPx < SAME_PROPOSAL_PX) {
      candidates[0].examine(ray, sum / proposing, proposing);
      mix(1, i, farthest);
      return;
    }
    for (int k = 0; k < candidates.length; k++) {
      float proposal = layers.get(k).inverseDepth[i];
      candidates[k].examine(ray, proposal, proposal > 0 ? layers.get(k).share : 0);
    }
    mix(candidates.length, i, farthest);
  }

  private void mix(int count, int i, float farthest) {
    float total = 0;
    float seen = 0;
    float inverseDepth = 0;
    for (int k = 0; k < count; k++) {
      Candidate candidate = candidates[k];
      float weight = candidate.score;
      for (int other = 0; other < count; other++) {
        float leadPx = (candidates[other].inverseDepth - candidate.inverseDepth) * out.parallaxPx;
        float solid = Ramp.between(0, Candidate.FULL_SAY_SHARE, candidates[other].confirmed);
        weight *= 1 - HIDDEN_PENALTY * solid * Ramp.inFront(leadPx);
      }
      for (int plane = 0; plane < Picture.PLANES; plane++) {
        out.colour[plane][i] += weight * candidate.colour[plane];
      }
      inverseDepth += weight * candidate.inverseDepth;
      total += weight;
      seen += candidate.seen;
    }
    for (int plane = 0; total > 0 && plane < Picture.PLANES; plane++) {
      out.colour[plane][i] /= total;
    }
    out.cover[i] = Ramp.between(0, COVERING_SHARE, seen);
    out.inverseDepth[i] = out.cover[i] == 1 ? inverseDepth / total : farthest;
  }
}
