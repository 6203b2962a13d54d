package org.ringside.server.calibration.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Parallel;
import org.ringside.server.common.Sample;

/**
 * A rig whose depth cameras have been posed by aligning what they see. The first of them stays
 * where it was, and so fixes the world's frame.
 *
 * @param links for each of the others that was posed, how
 * @param doubts for each that was not, why; such a camera keeps the pose that it had
 */
public record RigAlignment(Rig rig, List<Link> links, Map<String, String> doubts) {
  private static final int SWEEPS = 3;
  private static final int SURFELS_POLISHED = 4000;
  private static final int POLISH_STEPS = 10;

  /** A camera, and the one that it was aligned onto. */
  public record Link(String camera, String onto, Alignment alignment) {}

  /** {@code depths} are by camera name, in the rig's order, and at least two. */
  public static RigAlignment of(Rig rig, Map<String, DepthMap> depths) {
    List<RigCamera> cameras =
        rig.cameras().stream().filter(camera -> depths.containsKey(camera.name())).toList();
    List<Scan> scans =
        Scan.of(
            Parallel.map(
                cameras,
                camera -> cloud(camera, Objects.requireNonNull(depths.get(camera.name())))));
    Map<Integer, Rigid> toFirst = new TreeMap<>(Map.of(0, Rigid.IDENTITY));
    List<Link> links = new ArrayList<>();
    Map<String, String> doubts = new LinkedHashMap<>();
    Set<List<Integer>> tried = new HashSet<>();
    while (true) {
      // Neighbours in the file are usually neighbours in the room, and each try takes seconds.
      Optional<List<Integer>> next =
          IntStream.range(0, cameras.size())
              .filter(camera -> !toFirst.containsKey(camera))
              .boxed()
              .flatMap(camera -> toFirst.keySet().stream().map(placed -> List.of(camera, placed)))
              .filter(pair -> !tried.contains(pair))
              .min(
                  Comparator.comparingInt(
                      pair ->
                          Math.min(
                              Math.abs(pair.get(0) - pair.get(1)),
                              cameras.size() - Math.abs(pair.get(0) - pair.get(1)))));
      if (next.isEmpty()) {
        break;
      }
      tried.add(next.get());
      int camera = next.get().get(0);
      int onto = next.get().get(1);
      Alignment alignment = Alignment.of(scans.get(camera), scans.get(onto));
      String name = cameras.get(camera).name();
      if (alignment.doubt() == null) {
        toFirst.put(camera, alignment.motion().then(Objects.requireNonNull(toFirst.get(onto))));
        links.add(new Link(name, cameras.get(onto).name(), alignment));
        doubts.remove(name);
      } else {
        doubts.putIfAbsent(name, alignment.doubt());
      }
    }
    if (toFirst.size() > 2) {
      shareOutErrors(scans, toFirst);
    }
    Rigid firstToWorld = Rigid.cameraToWorld(cameras.get(0).calibration());
    Map<String, Rigid> toWorld = new HashMap<>();
    toFirst.forEach(
        (camera, motion) -> toWorld.put(cameras.get(camera).name(), motion.then(firstToWorld)));
    return new RigAlignment(
        rig.withCameras(
            rig.cameras().stream()
                .map(camera -> posed(camera, toWorld.get(camera.name())))
                .toList()),
        links,
        doubts);
  }

  private static Cloud cloud(RigCamera camera, DepthMap depth) {
    if (camera.depth() != null && camera.depth().measure() == DepthSource.Measure.WORLD_Z) {
      throw new InputException(
          "camera \"%s\" has its depth as world z, which holds only for the pose that it has. Give depth along its own axis."
              .formatted(camera.name()));
    }
    Cloud cloud = Cloud.seenBy(camera.calibration(), depth);
    if (cloud.points().size() < Cloud.LEAST_POINTS) {
      throw new InputException(
          "camera \"%s\" has depth at only %d pixels. Check its depth source, or choose another --frame."
              .formatted(camera.name(), cloud.points().size()));
    }
    return cloud;
  }

  /** Errors add up along a chain of cameras, so each is settled again on all the others at once. */
  private static void shareOutErrors(List<Scan> scans, Map<Integer, Rigid> toFirst) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (Map.Entry<Integer, Rigid> entry : toFirst.entrySet()) {
        Scan own = scans.get(entry.getKey());
        List<Icp.Target> others =
            toFirst.entrySet().stream()
                .filter(other -> !other.getKey().equals(entry.getKey()))
                .map(other -> new Icp.Target(scans.get(other.getKey()).fine(), other.getValue()))
                .toList();
        entry.setValue(
            new Icp(Sample.evenly(own.fine().surfels(), SURFELS_POLISHED))
                .onto(others, entry.getValue(), Overlap.tolerance(own, own), POLISH_STEPS));
      }
    }
    Rigid back = Objects.requireNonNull(toFirst.get(0)).inverse();
    toFirst.replaceAll((camera, motion) -> camera == 0 ? Rigid.IDENTITY : motion.then(back));
  }

  private static RigCamera posed(RigCamera camera, @Nullable Rigid toWorld) {
    return toWorld == null
        ? camera
        : new RigCamera(
            camera.name(),
            Poses.posed(
                camera.calibration(), toWorld.rotation().transposed(), toWorld.translation()),
            camera.source(),
            camera.depth());
  }
}
