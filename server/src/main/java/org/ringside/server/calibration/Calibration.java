package org.ringside.server.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Parallel;
import org.ringside.server.common.Progress;
import org.ringside.server.rigfile.OffsetEditor;
import org.ringside.server.sync.RigSources;

/**
 * A rig solved from footage of the board. Its unit is the metre, its origin is the middle of where
 * the board went, and y points down as the cameras have it.
 *
 * @param qualities one for each camera of the rig
 * @param leftOut why, by name, for the cameras that could not be solved
 */
public record Calibration(Rig rig, List<Quality> qualities, Map<String, String> leftOut) {
  private static final int LEAST_LOOKS = 4;
  private static final long LEAST_OFFSET_MS = 3;
  private static final long PROGRESS_PER_CAMERA = 100;

  public static Calibration of(
      String name, List<Take> takes, Board board, LensKind kind, Progress progress) {
    long[] done = new long[takes.size()];
    List<Track> tracks =
        Parallel.map(
            IntStream.range(0, takes.size()).boxed().toList(),
            camera ->
                Tracker.follow(
                    takes.get(camera),
                    board,
                    (part, whole) -> {
                      done[camera] =
                          Math.min(
                              PROGRESS_PER_CAMERA, PROGRESS_PER_CAMERA * part / Math.max(1, whole));
                      progress.report(Arrays.stream(done).sum(), PROGRESS_PER_CAMERA * done.length);
                    }));
    return of(name, takes, tracks, board, kind);
  }

  static Calibration of(
      String name, List<Take> takes, List<Track> tracks, Board board, LensKind kind) {
    Map<String, String> leftOut = new LinkedHashMap<>();
    List<Integer> seeing = new ArrayList<>();
    for (int camera = 0; camera < takes.size(); camera++) {
      int looks = tracks.get(camera).looks().size();
      if (looks >= LEAST_LOOKS) {
        seeing.add(camera);
      } else {
        leftOut.put(
            takes.get(camera).name(),
            "a board of %dx%d squares was found in %s of its pictures. Film the board nearer, sharp and without glare, or give its --squares"
                .formatted(board.columns(), board.rows(), looks == 0 ? "none" : "only " + looks));
      }
    }
    List<Track> useful =
        seeing.stream().map(camera -> tracks.get(camera).withoutLongRests()).toList();
    Map<Integer, Placement> placed =
        Placement.of(
            board, useful, Parallel.map(useful, track -> LoneLens.solve(board, track, kind)));
    boolean enough = placed.size() >= Math.min(2, takes.size());
    for (int i = 0; i < seeing.size(); i++) {
      if (!placed.containsKey(i)) {
        leftOut.put(
            takes.get(seeing.get(i)).name(),
            "it never saw the board moving while the others did. Carry the board slowly where it and a neighbour both see it, and start the cameras within %.0f s of one another"
                .formatted(Tie.LONGEST_DELAY_SECONDS));
      }
    }
    if (!enough) {
      throw new InputException(
          "too few cameras can be calibrated."
              + leftOut.entrySet().stream()
                  .map(each -> "\n  " + each.getKey() + ": " + each.getValue() + ".")
                  .collect(Collectors.joining()));
    }
    JointSolver solver =
        new JointSolver(
            board,
            kind,
            placed.keySet().stream().map(useful::get).toList(),
            List.copyOf(placed.values()));
    Bundle bundle = solver.solve();
    double[][] deviations = new NormalEquations(bundle).deviations();
    Rigid toWorld = toWorld(bundle);
    List<RigCamera> cameras = new ArrayList<>();
    List<Quality> qualities = new ArrayList<>();
    for (int index : placed.keySet()) {
      int camera = cameras.size();
      Take take = takes.get(seeing.get(index));

      cameras.add(
          new RigCamera(
              take.name(), toWorld.apply(bundle.calibrations().get(camera)), take.source(), null));
      qualities.add(Quality.of(bundle, camera, solver.strays(camera), deviations[camera]));
    }
    return new Calibration(
        timed(new Rig(name, null, null, null, null, null, cameras), solver), qualities, leftOut);
  }

  /** Delays count from each video's first picture, of which shared stamps may explain some. */
  private static Rig timed(Rig rig, JointSolver solver) {
    double[] byStampsMs =
        RigSources.separable(rig).cameras().stream()
            .mapToDouble(camera -> Objects.requireNonNull(camera.source()).offsetMs())
            .toArray();
    Map<String, Long> offsetsMs = new LinkedHashMap<>();
    for (int i = 0; i < byStampsMs.length; i++) {
      long offsetMs = Math.round(-1000 * solver.delaySeconds(i) - byStampsMs[i] + byStampsMs[0]);
      offsetsMs.put(
          rig.cameras().get(i).name(), Math.abs(offsetMs) < LEAST_OFFSET_MS ? 0 : offsetMs);
    }
    return OffsetEditor.withOffsets(rig, offsetsMs);
  }

  private static Rigid toWorld(Bundle bundle) {
    List<Camera> cameras = bundle.calibrations();
    Mat3 rotation = cameras.get(0).worldToCamera();
    Vec3 down = Rigid.mean(cameras.stream().map(Camera::down).toList());
    Vec3 right = down.cross(cameras.get(cameras.size() / 2).forward());
    if (right.length() > 0.1) {
      rotation = new Mat3(right.normalised(), down.normalised(), right.cross(down).normalised());
    }
    Vec3 origin =
        Rigid.mean(
            bundle.moments().stream().map(moment -> moment.boardToWorld().translation()).toList());
    return new Rigid(rotation, rotation.times(origin).times(-1));
  }
}
