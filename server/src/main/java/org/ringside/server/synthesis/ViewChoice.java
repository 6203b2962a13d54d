package org.ringside.server.synthesis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;

/**
 * Which cameras a target is drawn from, and how much each counts. The shares change continuously as
 * the target moves, so a camera's has reached zero when it leaves the choice.
 *
 * @param shares the largest first; they add up to 1
 */
public record ViewChoice(List<Share> shares) {
  /** A camera, by its position in the list that was chosen from. */
  public record Share(int index, double weight) {}

  private static final int MAX_VIEWS = 4;
  private static final double SMALLEST_SHARE = 0.01;
  private static final double TURN_COST = 0.1;
  private static final double HIDDEN_COSINE = 0.5;
  private static final double SECOND_ROW_WEIGHT = 0.45;
  private static final double FAR_SIDE_WEIGHT = 0.001;
  private static final double SAME_PLACE = 1e-3;
  private static final double TINY = 1e-9;

  /**
   * The cameras that surround the target, as the player chooses them: two along an arc or a line.
   *
   * @param subjectDepth how far in front of the target the scene is, roughly
   */
  public static ViewChoice around(Camera target, List<Camera> cameras, double subjectDepth) {
    return choose(target, cameras, subjectDepth, 0);
  }

  /** Also the cameras beyond those, which average out noise and errors of depth. */
  static ViewChoice widelyAround(Camera target, List<Camera> cameras, double subjectDepth) {
    return choose(target, cameras, subjectDepth, SECOND_ROW_WEIGHT);
  }

  private static ViewChoice choose(
      Camera target, List<Camera> cameras, double subjectDepth, double hiddenWeight) {
    if (cameras.get(0).isSpherical()) {
      return largest(nearness(target, cameras, subjectDepth), 0);
    }
    Vec3 subject = target.position().plus(target.forward().times(subjectDepth));
    Stance wanted = Stance.of(target, subject);
    List<Stance> offsets = cameras.stream().map(c -> Stance.of(c, subject).minus(wanted)).toList();
    double[] weights =
        offsets.stream()
            .mapToDouble(o -> Math.max(exposure(o, offsets), hiddenWeight) * closeness(o))
            .toArray();
    return largest(weights, SMALLEST_SHARE);
  }

  /**
   * 360° cameras count by the inverse square of their distance. None is dropped for its small
   * share, since it may be the only one that sees behind something, or that faces the right way.
   */
  private static double[] nearness(Camera target, List<Camera> cameras, double subjectDepth) {
    return cameras.stream()
        .mapToDouble(
            camera -> {
              double distance = camera.position().distanceTo(target.position()) / subjectDepth;
              return facing(target, camera) / (distance * distance + SAME_PLACE * SAME_PLACE);
            })
        .toArray();
  }

  /** Less than 1 for a part of a sphere that is turned away from where a pinhole looks. */
  private static double facing(Camera target, Camera camera) {
    if (camera.wraps() || target.isSpherical()) {
      return 1;
    }
    Vec3 middle = camera.ray((camera.size().width() - 1) / 2.0, camera.intrinsics().oy());
    return Math.max((1 + middle.dot(target.forward())) / 2, FAR_SIDE_WEIGHT);
  }

  private static ViewChoice largest(double[] weights, double smallestShare) {
    List<Integer> ranked =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weights[i]))
            .toList();
    double best = weights[ranked.get(0)];
    double runnerUp = ranked.size() > MAX_VIEWS ? weights[ranked.get(MAX_VIEWS)] : 0;
    double cut = Math.min(Math.max(runnerUp, smallestShare * best), best * (1 - TINY));
    int[] kept =
        ranked.stream().limit(MAX_VIEWS).filter(i -> weights[i] > cut).mapToInt(i -> i).toArray();
    double total = Arrays.stream(kept).mapToDouble(i -> weights[i] - cut).sum();
    return new ViewChoice(
        Arrays.stream(kept).mapToObj(i -> new Share(i, (weights[i] - cut) / total)).toList());
  }

  /** 1 for a camera with none between it and the target, falling to 0 as another comes between. */
  private static double exposure(Stance camera, List<Stance> all) {
    double exposure = 1;
    for (Stance other : all) {
      Stance onward = camera.minus(other);
      double cosine = other.dot(onward) / (other.length() * onward.length() + TINY * TINY);
      exposure = Math.min(exposure, 1 - Ramp.between(0, HIDDEN_COSINE, cosine));
    }
    return exposure;
  }

  /** Falls with distance, and to next to nothing between 60° and 90° round the subject. */
  private static double closeness(Stance offset) {
    double facing = 1 - Ramp.between(1, Math.sqrt(2), offset.length());
    return Math.max(facing, FAR_SIDE_WEIGHT) / (offset.length() + TINY);
  }

  /** From which side a camera sees the subject and, counting far less, where it points. */
  private record Stance(Vec3 side, Vec3 aim) {
    static Stance of(Camera camera, Vec3 subject) {
      Vec3 away = camera.position().minus(subject);
      return new Stance(
          away.times(1 / Math.max(away.length(), Double.MIN_NORMAL)),
          camera.forward().times(TURN_COST));
    }

    Stance minus(Stance other) {
      return new Stance(side.minus(other.side), aim.minus(other.aim));
    }

    double dot(Stance other) {
      return side.dot(other.side) + aim.dot(other.aim);
    }

    double length() {
      return Math.sqrt(dot(this));
    }
  }
}
