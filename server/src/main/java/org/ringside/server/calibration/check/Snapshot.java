package org.ringside.server.calibration.check;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.agreement.Diagnosis;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;

/**
 * One instant of those of a rig's cameras whose sources are at hand, other than 360° ones.
 *
 * @param rig with those cameras only
 * @param notes why others were left out
 */
public record Snapshot(Rig rig, List<Shot> shots, List<String> notes) {
  private static final int LIVE_PATIENCE_SECONDS = 10;

  /** Live sources are opened only if {@code live}: that can take a port from a running server. */
  public static Snapshot take(Rig whole, long frame, boolean live) {
    if (frame < 0) {
      throw new InputException("there is no frame " + frame + ". Frames count from 0.");
    }
    List<RigCamera> sourced =
        whole.cameras().stream().filter(camera -> camera.source() != null).toList();
    if (sourced.stream().anyMatch(camera -> camera.calibration().isSpherical())) {
      String note = "The pictures of 360° cameras are not compared with their calibration.";
      return new Snapshot(only(whole, List.of()), List.of(), List.of(note));
    }
    if (live && sourced.stream().anyMatch(Snapshot::isLive)) {
      return ofLive(only(whole, sourced));
    }
    List<String> notes = new ArrayList<>();
    if (!sourced.isEmpty() && sourced.size() < whole.cameras().size()) {
      notes.add(
          "Left out: %d of the cameras have no source. Give each one, or remove them, before the rig can play."
              .formatted(whole.cameras().size() - sourced.size()));
    }
    if (sourced.stream().anyMatch(Snapshot::isLive)) {
      notes.add("Live sources were not opened. Add --live to use their pictures.");
    }
    List<RigCamera> read = new ArrayList<>();
    List<Shot> shots = new ArrayList<>();
    List<RigCamera> filed = sourced.stream().filter(camera -> !isLive(camera)).toList();
    for (int from = 0; from < filed.size(); from += ViewRig.MAX_VIEWS) {
      Rig part = only(whole, filed.subList(from, Math.min(filed.size(), from + ViewRig.MAX_VIEWS)));
      Snapshot snapshot = ofFiles(part, frame);
      read.addAll(snapshot.rig.cameras());
      shots.addAll(snapshot.shots);
      notes.addAll(snapshot.notes);
    }
    return new Snapshot(only(whole, read), shots, notes);
  }

  /** Files are read together, since their offsets count from one another. */
  private static Snapshot ofFiles(Rig rig, long frame) {
    try {
      return new Snapshot(rig, read(rig, frame), List.of());
    } catch (InputException together) {
      List<RigCamera> readable = new ArrayList<>();
      List<String> notes = new ArrayList<>();
      for (RigCamera camera : rig.cameras()) {
        try {
          read(only(rig, List.of(camera)), frame);
          readable.add(camera);
        } catch (InputException e) {
          notes.add("Left out: " + e.getMessage());
        }
      }
      if (notes.isEmpty()) {
        return new Snapshot(
            only(rig, List.of()), List.of(), List.of("Left out: " + together.getMessage()));
      }
      Snapshot rest = ofFiles(only(rig, readable), frame);
      notes.addAll(rest.notes);
      return new Snapshot(rest.rig, rest.shots, notes);
    }
  }

  private static List<Shot> read(Rig rig, long frame) {
    return rig.cameras().isEmpty()
        ? List.of()
        : RigSources.instantAt(rig, sizes(rig), frame).shots();
  }

  private static Snapshot ofLive(Rig rig) {
    List<Shot> latest = List.of();
    try (InstantSource source = RigSources.live(rig, sizes(rig), new SimpleMeterRegistry())) {
      CompletableFuture.delayedExecutor(LIVE_PATIENCE_SECONDS, TimeUnit.SECONDS)
          .execute(source::close);
      while (latest.isEmpty() || !latest.stream().allMatch(Shot::up)) {
        try (RigInstant instant = source.next()) {
          if (instant == null) {
            break;
          }
          latest = instant.shots().stream().map(Snapshot::copy).toList();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    List<RigCamera> read = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < rig.cameras().size(); i++) {
      if (i < latest.size() && latest.get(i).up()) {
        read.add(rig.cameras().get(i));
      } else {
        notes.add(
            "Left out: camera \"%s\" sent no picture in %d s."
                .formatted(rig.cameras().get(i).name(), LIVE_PATIENCE_SECONDS));
      }
    }
    return new Snapshot(only(rig, read), latest.stream().filter(Shot::up).toList(), notes);
  }

  private static Shot copy(Shot shot) {
    DepthMap depth = shot.depth();
    return new Shot(shot.colour().copy(), depth == null ? null : depth.copy(), shot.up());
  }

  private static boolean isLive(RigCamera camera) {
    return (camera.source() != null && camera.source().isUrl())
        || (camera.depth() != null && camera.depth().source().isUrl());
  }

  private static Rig only(Rig rig, List<RigCamera> cameras) {
    return rig.withCameras(cameras).withAudio(null);
  }

  private static List<Size> sizes(Rig rig) {
    return rig.cameras().stream().map(camera -> Diagnosis.sizeFor(camera.calibration())).toList();
  }
}
