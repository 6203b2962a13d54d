package org.ringside.server.depth;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.depth.geometry.Aim;
import org.ringside.server.depth.geometry.RigOrder;
import org.ringside.server.depth.matching.Stills;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;

/** Finds the depth range of a rig whose file gives none, from one instant, and logs it. */
public final class DepthRangeFinder {
  private static final Logger LOG = Logger.getLogger(DepthRangeFinder.class.getName());

  private static final int MAX_CAMERAS = 4;

  /** The share of measured points, at each end, that may be mistakes. */
  private static final double STRAYS = 0.003;

  /** Room for people to come closer than they were, as a ratio of depths. */
  private static final double NEAR_ROOM = 1.25;

  private static final double FAR_ROOM = 1.15;
  private static final double MAX_FAR_TO_NEAR = 200;
  private static final int LEAST_POINTS = 100;

  private DepthRangeFinder() {}

  /** {@code cameras} are at the sizes of the instant's pictures. */
  public static DepthRange find(List<Camera> cameras, RigInstant instant) {
    return find(cameras, camera -> instant.shots().get(camera));
  }

  static DepthRange find(List<Camera> cameras, IntFunction<Shot> shots) {
    double limit = Aim.nearestMatchable(cameras).orElse(1);
    DepthRange searched = new DepthRange(limit, 1000 * limit);

    Stills stereo = Stereos.of(cameras, searched).stills(camera -> shots.apply(camera).colour());
    double nearest = 0;
    double farthest = Double.POSITIVE_INFINITY;
    List<Integer> order = RigOrder.of(cameras, camera -> shots.apply(camera).colour());
    int count = Math.min(MAX_CAMERAS, cameras.size());
    for (int i = 0; i < count; i++) {
      int camera = order.get((2 * i + 1) * cameras.size() / (2 * count));
      DepthMap given = shots.apply(camera).depth();
      double[] points = sortedKnown(given != null ? given.inverseDepth() : stereo.certain(camera));
      if (points.length >= LEAST_POINTS) {
        int strays = (int) (STRAYS * points.length);
        farthest = Math.min(farthest, points[strays]);
        nearest = Math.max(nearest, points[points.length - 1 - strays]);
      }
    }
    if (nearest == 0) {
      return guess(cameras);
    }
    double near = 1 / nearest / NEAR_ROOM;
    DepthRange range = new DepthRange(near, Math.min(FAR_ROOM / farthest, MAX_FAR_TO_NEAR * near));
    LOG.info("the rig file has no depth range, so it was measured: " + asSetting(range));
    return range;
  }

  private static double[] sortedKnown(float[] inverseDepth) {
    return IntStream.range(0, inverseDepth.length)
        .mapToDouble(i -> inverseDepth[i])
        .filter(d -> d > 0 && Double.isFinite(d))
        .sorted()
        .toArray();
  }

  private static DepthRange guess(List<Camera> cameras) {
    double subject = Aim.depthOfSubject(cameras, 0).orElse(4);
    DepthRange range = new DepthRange(subject / 2, subject * 3);
    LOG.warning(
        "the rig file has no depth range and the pictures do not show it, so it was guessed: "
            + asSetting(range)
            + ". Put the true one in the rig file.");
    return range;
  }

  private static String asSetting(DepthRange range) {
    MathContext digits = new MathContext(3);
    return "depth_range: [%s, %s]"
        .formatted(
            new BigDecimal(range.near(), digits).doubleValue(),
            new BigDecimal(range.far(), digits).doubleValue());
  }
}
