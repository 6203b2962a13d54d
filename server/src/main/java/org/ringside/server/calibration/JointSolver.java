package org.ringside.server.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ringside.model.geometry.Camera;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.common.Sample;

/** Solves the lenses, poses and delays of cameras that have been roughly placed. */
final class JointSolver {
  private static final int MOMENTS_PER_CAMERA = 120;
  private static final int ROUNDS = 4;

  /** A view that misses by this many times the usual, and by over a pixel, was misread. */
  private static final double STRAY = 4;

  private final Board board;
  private final List<Track> tracks;
  private final double[] delaysSeconds;
  private Bundle bundle;
  private Bundle withStrays;

  JointSolver(Board board, LensKind kind, List<Track> tracks, List<Placement> placements) {
    this.board = board;
    this.tracks = tracks;
    delaysSeconds =
        placements.stream()
            .mapToDouble(each -> each.delaySeconds() - placements.get(0).delaySeconds())
            .toArray();
    bundle =
        new Bundle(
            board,
            placements.stream().map(each -> new Estimate(kind, each.camera(), 0)).toList(),
            List.of());
    withStrays = bundle;
  }

  /** Each round samples the footage afresh, at the delays that the last one found. */
  Bundle solve() {
    for (int round = 0; round < ROUNDS; round++) {
      List<Estimate> cameras = new ArrayList<>();
      for (Estimate estimate : bundle.cameras()) {
        delaysSeconds[cameras.size()] += estimate.lagSeconds();
        cameras.add(new Estimate(estimate.kind(), estimate.camera(), 0));
      }
      List<Camera> calibrations = bundle.calibrations();
      List<Double> times =
          Sample.evenly(times(), round < ROUNDS - 1 ? 20 * tracks.size() + 40 : Integer.MAX_VALUE);
      List<Moment> moments =
          times.stream()
              .map(this::views)
              .filter(views -> !views.isEmpty())
              .map(views -> Moment.of(board, calibrations, views))
              .toList();
      bundle = new Bundle(board, cameras, moments).adjusted();
    }
    withStrays = bundle;
    bundle = withoutStrays().adjusted();
    return bundle;
  }

  /** How many of a camera's views were set aside. */
  int strays(int camera) {
    return withStrays.seenBy(camera).size() - bundle.seenBy(camera).size();
  }

  double delaySeconds(int camera) {
    return delaysSeconds[camera] + bundle.cameras().get(camera).lagSeconds();
  }

  /** Spread over each camera's footage, on the rig's clock; cameras share them where they can. */
  private List<Double> times() {
    TreeSet<Double> times = new TreeSet<>();
    for (int camera = 0; camera < tracks.size(); camera++) {
      double delay = delaysSeconds[camera];
      Track track = tracks.get(camera);
      double spacing =
          track.stepSeconds()
              * (Math.max(1.0, 1.0 * track.looks().size() / MOMENTS_PER_CAMERA) - 0.3);
      for (Track.Look look : track.looks()) {
        double time = look.seconds() - delay;
        if (times.subSet(time - spacing, time + spacing).isEmpty()) {
          times.add(time);
        }
      }
    }
    return List.copyOf(times);
  }

  private Map<Integer, List<Corner>> views(double seconds) {
    Map<Integer, List<Corner>> views = new TreeMap<>();
    for (int camera = 0; camera < tracks.size(); camera++) {
      List<Corner> corners = tracks.get(camera).at(seconds + delaysSeconds[camera]);
      if (!corners.isEmpty()) {
        views.put(camera, corners);
      }
    }
    return views;
  }

  private Bundle withoutStrays() {
    double[] limitsPx = new double[tracks.size()];
    Arrays.setAll(
        limitsPx,
        camera ->
            Math.max(
                Bundle.OUTLIER_PX,
                STRAY
                    * Median.of(
                        bundle.seenBy(camera).stream()
                            .mapToDouble(moment -> bundle.errorPx(moment, camera)))));
    List<Moment> moments = new ArrayList<>();
    for (Moment moment : bundle.moments()) {
      Map<Integer, List<Corner>> views = new TreeMap<>(moment.views());
      views.keySet().removeIf(camera -> !(bundle.errorPx(moment, camera) <= limitsPx[camera]));
      if (!views.isEmpty()) {
        moments.add(new Moment(moment.boardToWorld(), views));
      }
    }
    return new Bundle(board, bundle.cameras(), moments);
  }
}
