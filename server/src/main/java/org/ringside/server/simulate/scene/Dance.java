package org.ringside.server.simulate.scene;

import java.util.List;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Noise;
import org.ringside.server.simulate.trace.Pose;

/**
 * An improvised dance about a spot on the floor. Feet stay planted between steps.
 *
 * @param roam how far the dancer strays to either side, in metres
 * @param spinHertz full turns a second; 0 keeps the dancer facing the audience, more or less
 * @param kick how high a foot may fly, in metres
 */
record Dance(int seed, double x, double z, double roam, double spinHertz, double kick) {
  private static final double ANKLE_HEIGHT = 0.075;
  private static final double SWING_SHARE = 0.5;

  Skeleton at(double seconds, Tempo tempo) {
    return new Performance(this, tempo).at(seconds);
  }

  private record Performance(Dance dance, Tempo tempo) {
    Skeleton at(double t) {
      double bounce = Math.cos(4 * Math.PI * strideHertz() * t);
      Pose hips =
          ground(t)
              .moved(0, 0.915 - 0.018 * bounce + 0.015 * sway(t, 0.4, 3), 0)
              .rolled(0.09 * sway(t, 0.8, 4));
      Pose chest =
          hips.moved(0, 0.1, 0)
              .turned(0.35 * sway(t, 0.45, 5))
              .rolled(0.2 * sway(t, 0.5, 6))
              .pitched(0.02 + 0.12 * sway(t, 0.35, 7));
      Pose head =
          chest
              .moved(0, 0.46, 0)
              .turned(0.4 * sway(t, 0.4, 8))
              .rolled(0.16 * sway(t, 0.55, 9))
              .moved(0, 0.125, 0.01);
      return new Skeleton(
          hips,
          chest,
          head,
          List.of(arm(chest, t, -1), arm(chest, t, 1)),
          List.of(leg(hips, t, -1), leg(hips, t, 1)));
    }

    private Pose ground(double t) {
      double spin = dance.spinHertz == 0 ? 0 : 2 * Math.PI * tempo.hertz(dance.spinHertz) * t;
      return Pose.at(dance.x + dance.roam * sway(t, 0.17, 0), 0, dance.z + 0.2 * sway(t, 0.13, 1))
          .turned(spin + 0.7 * sway(t, 0.22, 2));
    }

    private Skeleton.Limb arm(Pose chest, double t, int side) {
      double raised = 1.45 + 1.0 * sway(t, 0.42, 12 + side);
      // The elbow and wrist follow the shoulder a moment late, which makes the arm flow.
      double bent = 0.65 + 0.55 * sway(t - 0.3, 0.42, 12 + side);
      Pose upper =
          chest
              .moved(side * 0.175, 0.36, 0)
              .turned(-side * (0.3 + 0.45 * sway(t, 0.33, 16 + side)))
              .rolled(side * (raised - Math.PI));
      Pose lower = upper.moved(0, Skeleton.UPPER_ARM, 0).rolled(side * bent * 0.7).pitched(0.4);
      Pose hand =
          lower.moved(0, Skeleton.FOREARM, 0).rolled(side * 0.5 * sway(t - 0.55, 0.42, 12 + side));
      return new Skeleton.Limb(upper, lower, hand);
    }

    private Skeleton.Limb leg(Pose hips, double t, int side) {
      double offset = side * 0.25 + 0.25;
      double strides = t * strideHertz() + offset;
      double stride = Math.floor(strides);
      double liftOff = (stride - offset) / strideHertz();
      double swing = Math.min(1, (strides - stride) / SWING_SHARE);
      double lift = Math.pow(Math.sin(Math.PI * swing), 2);
      double height = 0.06 + dance.kick * Math.max(0, 0.3 + 0.7 * sway(liftOff, 0.3, 20 + side));
      Vec3 from = foothold(liftOff - 0.25 / strideHertz(), side);
      Vec3 to = foothold(liftOff + 0.75 / strideHertz(), side);
      Vec3 wanted =
          from.plus(to.minus(from).times(Noise.ease(swing)))
              .plus(hips.direction(side * 0.75, 1, 0.45).times(lift * height));

      Vec3 hip = hips.point(side * 0.085, -0.03, 0);
      Vec3 along = wanted.minus(hip).normalised();
      double reach = Math.min(wanted.distanceTo(hip), Skeleton.THIGH + Skeleton.SHIN - 0.002);
      double toKnee =
          (reach + (Math.pow(Skeleton.THIGH, 2) - Math.pow(Skeleton.SHIN, 2)) / reach) / 2;
      Vec3 forward = hips.direction(side * 0.55, 0, 1).normalised();
      Vec3 across = along.cross(forward).normalised();
      double kneeOut = Math.sqrt(Math.pow(Skeleton.THIGH, 2) - toKnee * toKnee);
      Vec3 knee = hip.plus(along.times(toKnee)).plus(across.cross(along).times(kneeOut));
      Vec3 ankle = hip.plus(along.times(reach));
      Vec3 toe = ankle.plus(forward).plus(new Vec3(0, -0.3 - 6 * (ankle.y() - ANKLE_HEIGHT), 0));
      return new Skeleton.Limb(
          Pose.between(hip, knee, across),
          Pose.between(knee, ankle, across),
          Pose.between(ankle, toe, across));
    }

    private Vec3 foothold(double t, int side) {
      return ground(t).point(side * (0.13 + 0.05 * sway(t, 0.37, 24 + side)), ANKLE_HEIGHT, 0);
    }

    private double strideHertz() {
      return tempo.hertz(0.8 + 0.12 * Noise.cell(dance.seed, 0, 1));
    }

    private double sway(double t, double hertz, int channel) {
      return tempo.sway(t, hertz, dance.seed * 100 + channel);
    }
  }
}
