package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.server.calibration.agreement.Agreement.Score;
import org.ringside.server.calibration.agreement.Agreement.Verdict;

/**
 * Follows a running rig, and says which cameras have been knocked. Besides asking a camera's
 * neighbours it compares the camera with its own earlier picture, which works on wide rigs too. For
 * one thread at a time.
 */
public final class KnockWatch {
  /** An earlier picture is kept while it has this much in common, so that a slow slip adds up. */
  private static final int AMPLE_POINTS = 60;

  /** So many looks at something else entirely are no longer somebody walking past the lens. */
  private static final int LOOKS_UNTIL_LOST = 4;

  private static final double NOISE_IN_MISSES = 1.3;
  private static final int MOST_REMEMBERED = 256;
  private static final int BLACK = 16;

  /** By calibration, so that a camera that is calibrated anew starts afresh. */
  private final Map<Camera, Memory> memories = new HashMap<>();

  private static final class Memory {
    List<Feature> earlier = List.of();
    double brightness;
    int strangeLooks;
  }

  /**
   * One score for each camera, of which none is {@link Verdict#SUSPECT}. Cameras that are down are
   * left out of the lists, and may come back.
   */
  public List<Score> look(List<Camera> cameras, List<Picture> pictures) {
    Agreement agreement = new Agreement(cameras, pictures, Agreement.USUAL_REACH);
    if (memories.size() > MOST_REMEMBERED) {
      memories.keySet().retainAll(agreement.cameras());
    }
    List<Optional<Movement>> movements = new ArrayList<>();
    for (int i = 0; i < cameras.size(); i++) {
      Camera camera = agreement.cameras().get(i);
      movements.add(
          Movement.between(camera, memory(camera).earlier, agreement.evidence().features().get(i)));
    }
    // When every picture has changed, it is the scene or the light that has.
    boolean someStill = movements.stream().flatMap(Optional::stream).anyMatch(Movement::isStill);
    List<Score> byNeighbours = agreement.scores();
    return IntStream.range(0, cameras.size())
        .mapToObj(
            i ->
                judge(
                    agreement,
                    i,
                    brightness(pictures.get(i)),
                    byNeighbours.get(i),
                    movements.get(i).orElse(null),
                    someStill))
        .toList();
  }

  private Score judge(
      Agreement agreement,
      int camera,
      double brightness,
      Score score,
      @Nullable Movement movement,
      boolean someStill) {
    Memory memory = memory(agreement.cameras().get(camera));
    List<Feature> now = agreement.evidence().features().get(camera);
    CommonTurn turn = movement == null ? null : movement.turn();
    if (turn != null
        && (someStill || score.isDoubted())
        && neighboursAllow(agreement, camera, turn)) {
      return new Score(Verdict.DISAGREES, 0, Math.toDegrees(turn.radians()), score.neighbours());
    }
    boolean lit = brightness >= memory.brightness / 2 || now.size() >= Evidence.AMPLE_FEATURES;
    if (movement == null
        && someStill
        && score.neighbours() == 0
        && memory.earlier.size() >= Evidence.AMPLE_FEATURES) {
      memory.strangeLooks += lit ? 1 : 0;
      return lit && memory.strangeLooks >= LOOKS_UNTIL_LOST ? score.with(Verdict.DISAGREES) : score;
    }
    memory.strangeLooks = 0;
    // A blank picture is no use later, but a dimmer one is.
    if (now.size() >= Math.min(memory.earlier.size(), Evidence.AMPLE_FEATURES)
        && (movement == null || turn != null || movement.points() < AMPLE_POINTS)) {
      memory.earlier = now;
      memory.brightness = brightness;
    }
    return score.verdict() == Verdict.SUSPECT ? score.with(Verdict.CANNOT_TELL) : score;
  }

  private static double brightness(Picture picture) {
    byte[] luma = picture.luma();
    return IntStream.range(0, luma.length)
        .map(i -> Math.max(0, (luma[i] & 255) - BLACK))
        .average()
        .orElseThrow();
  }

  private Memory memory(Camera camera) {
    return memories.computeIfAbsent(camera, unused -> new Memory());
  }

  /** They do not when the turn has put right a camera that was wrong before. */
  private static boolean neighboursAllow(Agreement agreement, int camera, CommonTurn turn) {
    List<Camera> turned = new ArrayList<>(agreement.cameras());
    turned.set(camera, turn.appliedTo(turned.get(camera)));
    List<Sighting> sightings = agreement.evidence().of(camera);
    return miss(sightings, turned) <= NOISE_IN_MISSES * miss(sightings, agreement.cameras());
  }

  private static double miss(List<Sighting> sightings, List<Camera> cameras) {
    return sightings.stream()
        .mapToDouble(sighting -> sighting.fit(cameras).medianMissRadians())
        .sum();
  }
}
