package org.ringside.server.sync.slate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.sync.Rehearsal;

/**
 * The offsets that bring a flash or a clap to the same moment on all of a rig's cameras. The
 * earliest camera gets 0, and the others less.
 */
public record Slate(Signal signal, List<Offset> offsets) {
  private static final double LIVE_SECONDS = 10;
  private static final double FILE_SECONDS = 60;

  /** A fainter rise may be somebody walking into the light. */
  private static final double CLEAR_FLASH_LEVELS = 12;

  /** What is looked for, and by how much two cameras may differ over the same one. */
  public enum Signal {
    FLASH(80_000),
    CLAP(25_000);

    private final long toleranceUs;

    Signal(long toleranceUs) {
      this.toleranceUs = toleranceUs;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What was found for one camera.
   *
   * @param cues how many flashes or claps it shares with the first camera
   * @param doubtful whether another offset fits about as well
   */
  public record Offset(String camera, long offsetMs, int cues, boolean doubtful) {}

  /**
   * Watches the rig's live cameras, or its files if it has none. A clear flash is preferred, since
   * it times the pictures themselves. {@code onListening} runs when all live cameras are up.
   */
  public static Slate find(
      Rig rig, @Nullable Signal wanted, @Nullable Double seconds, Runnable onListening)
      throws InterruptedException {
    List<RigCamera> live =
        rig.cameras().stream()
            .filter(camera -> camera.source() != null && camera.source().isUrl())
            .toList();
    List<RigCamera> cameras = live.isEmpty() ? rig.cameras() : live;
    if (cameras.size() < 2) {
      throw new InputException(
          "rig \"%s\" has only one %scamera, so there is nothing to bring into step."
              .formatted(rig.name(), live.isEmpty() ? "" : "live "));
    }
    Map<String, Take> takes = new LinkedHashMap<>();
    cameras.forEach(camera -> takes.put(camera.name(), new Take()));
    Rehearsal rehearsal = new Rehearsal(rig.withCameras(cameras), takes);
    if (live.isEmpty()) {
      rehearsal.playFiles(seconds == null ? FILE_SECONDS : seconds);
    } else {
      rehearsal.watchLive(seconds == null ? LIVE_SECONDS : seconds, onListening);
    }
    List<String> lacks = new ArrayList<>();
    boolean clearFlash =
        takes.values().stream()
            .allMatch(
                take ->
                    take.cues(Signal.FLASH).stream()
                        .anyMatch(cue -> cue.strength() >= CLEAR_FLASH_LEVELS));
    List<Signal> preferred =
        clearFlash ? List.of(Signal.FLASH, Signal.CLAP) : List.of(Signal.CLAP, Signal.FLASH);
    for (Signal signal : wanted == null ? preferred : List.of(wanted)) {
      List<String> without = new ArrayList<>();
      List<Offset> offsets =
          offsets(
              takes,
              signal,
              live.isEmpty() ? Long.MAX_VALUE : 2 * Rehearsal.MAX_LIVE_OFFSET_US,
              without);
      if (without.isEmpty()) {
        if (!live.isEmpty()) {
          offsets.forEach(Slate::refuseIfTooLate);
        }
        return new Slate(signal, offsets);
      }
      lacks.add(
          "no %s on %s"
              .formatted(
                  signal,
                  without.size() == takes.size()
                      ? "any camera"
                      : "\"" + String.join("\", \"", without) + "\""));
    }
    throw new InputException(
        "found %s. Flash a light that all cameras see, or clap where all hear it, a few times; --seconds sets how long Ringside looks."
            .formatted(String.join(", and ", lacks)));
  }

  private static void refuseIfTooLate(Offset offset) {
    if (-offset.offsetMs() * 1000 > Rehearsal.MAX_LIVE_OFFSET_US) {
      throw new InputException(
          "camera \"%s\" runs %d ms late, and a live rig waits for at most %d. Lower its encoder's latency."
              .formatted(offset.camera(), -offset.offsetMs(), Rehearsal.MAX_LIVE_OFFSET_US / 1000));
    }
  }

  private static List<Offset> offsets(
      Map<String, Take> takes, Signal signal, long maxShiftUs, List<String> without) {
    List<Cue> reference =
        takes.values().stream()
            .map(take -> take.cues(signal))
            .filter(cues -> !cues.isEmpty())
            .findFirst()
            .orElse(List.of());
    Map<String, Match> matches = new LinkedHashMap<>();
    takes.forEach(
        (name, take) -> {
          Match match = Match.between(reference, take.cues(signal), signal.toleranceUs, maxShiftUs);
          if (match == null) {
            without.add(name);
          } else {
            matches.put(name, match);
          }
        });
    long earliestUs = matches.values().stream().mapToLong(Match::laterUs).min().orElse(0);
    List<Offset> offsets = new ArrayList<>();
    matches.forEach(
        (name, match) ->
            offsets.add(
                new Offset(
                    name,
                    Math.round((earliestUs - match.laterUs()) / 1e3),
                    match.cues(),
                    match.doubtful())));
    return offsets;
  }
}
