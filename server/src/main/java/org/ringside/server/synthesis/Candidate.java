package org.ringside.server.synthesis;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;

/** A depth that a pixel of the target might have, and what all the views say about it. */
final class Candidate {
  /** A view with this share has a full say; below it, its say fades out with it. */
  static final float FULL_SAY_SHARE = 0.1f;

  private static final float SEEN_PAST_DISCOUNT = 0.8f;
  private static final float SEEN_PAST_PENALTY = 0.35f;

  /** What a point counts that is seen, but lies on no view's surface. */
  private static final float GUESS_WEIGHT = 0.1f;

  /** Views whose luma differs by less than this speak for a depth, by more against it. */
  private static final float USUAL_MISMATCH = 8;

  private static final float WORST_MISMATCH = 20;
  private static final float TRUST_PER_LEVEL = 0.15f;

  /** Enough to cover a pixel that is a fifth visible. */
  private static final float ALL_ROUND_SEEN = 0.01f;

  final float[] colour = new float[Picture.PLANES];
  float inverseDepth;

  /** How much of the views sees the point; a 360° view counts in full, whatever its share. */
  float seen;

  /** How much of the views has its own surface there. */
  float confirmed;

  /** Its weight against the other candidates; 0 if no view sees it. */
  float score;

  private final List<Layer> layers;
  private final float[] lumas;
  private final float[] says;
  private final float trustPerLevel;

  Candidate(List<Layer> layers) {
    this.layers = layers;
    lumas = new float[layers.size()];
    says = new float[layers.size()];
    double voices =
        layers.stream().mapToDouble(l -> Ramp.between(0, FULL_SAY_SHARE, l.share)).sum();
    trustPerLevel = (float) (TRUST_PER_LEVEL / Math.max(1, voices / 2));
  }

  /** Looks the point up in every view. {@code prior} is the share of those that propose it. */
  void examine(Vec3 ray, float proposedInverseDepth, float prior) {
    inverseDepth = proposedInverseDepth;
    Arrays.fill(colour, 0);
    float total = 0;
    float agreeing = 0;
    float allRound = 0;
    float unrefuted = 1;
    float mismatch = 0;
    for (int j = 0; prior > 0 && j < layers.size(); j++) {
      Layer layer = layers.get(j);
      Vec3 point = layer.toView.apply(ray, inverseDepth);
      float leadPx = layer.leadPx(point);
      float visible = 1 - Ramp.inFront(leadPx);
      says[j] = 0;
      if (visible == 0) {
        continue;
      }
      float seenPast = Ramp.inFront(-leadPx);
      float share = layer.shareAt(point);
      float weight = share * visible * (1 - SEEN_PAST_DISCOUNT * seenPast);
      says[j] = visible * Ramp.between(0, FULL_SAY_SHARE, share);
      lumas[j] = layer.sample(0, point);
      for (int plane = 0; plane < Picture.PLANES; plane++) {
        colour[plane] += weight * (plane == 0 ? lumas[j] : layer.sample(plane, point));
      }
      for (int other = 0; other < j; other++) {
        float levels = Math.min(Math.abs(lumas[j] - lumas[other]), WORST_MISMATCH);
        mismatch += says[j] * says[other] * (levels - USUAL_MISMATCH);
      }
      total += weight;
      allRound += layer.view.camera().isSpherical() ? visible * ALL_ROUND_SEEN : 0;
      agreeing += share * visible * (1 - seenPast);
      unrefuted *= 1 - SEEN_PAST_PENALTY * seenPast * says[j];
    }
    seen = prior * total;
    confirmed = prior * agreeing;
    float support = confirmed + GUESS_WEIGHT * (seen - confirmed);
    score = seen > 0 ? support * unrefuted * (float) Math.exp(-trustPerLevel * mismatch) : 0;
    seen = allRound > 0 ? allRound : seen;
    for (int plane = 0; total > 0 && plane < Picture.PLANES; plane++) {
      colour[plane] /= total;
    }
  }
}
