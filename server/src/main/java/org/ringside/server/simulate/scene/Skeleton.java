package org.ringside.server.simulate.scene;

import java.util.List;
import org.ringside.server.simulate.trace.Pose;

/** Where a dancer's joints are at one moment. The dancer faces along z of the hips. */
record Skeleton(Pose hips, Pose chest, Pose head, List<Limb> arms, List<Limb> legs) {
  static final double UPPER_ARM = 0.28;
  static final double FOREARM = 0.25;
  static final double THIGH = 0.43;
  static final double SHIN = 0.42;

  /** Frames at the three joints of an arm or a leg, each with y along its bone. */
  record Limb(Pose upper, Pose lower, Pose end) {}
}
