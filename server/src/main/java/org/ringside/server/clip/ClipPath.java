package org.ringside.server.clip;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.ViewRig;

/** Where the camera is and which instant it sees, at each moment of a clip. */
public final class ClipPath {
  /** Keeps a frame that falls on a cut from landing before it by rounding. */
  private static final double SAME_SECONDS = 1e-9;

  private static final int BLIND_DEGREES = 20;
  private static final int BLIND_SPOT_STEPS = 500;

  private final List<Key> keys;
  private final double fps;
  private final @Nullable Flight flight;

  /** Only a path whose camera never moves needs no flight. */
  ClipPath(List<Key> keys, double fps, @Nullable Flight flight) {
    this.keys = List.copyOf(keys);
    this.fps = fps;
    this.flight = flight;
  }

  /** One camera at its own speed, from one of the footage's times up to another. */
  public static ClipPath still(Camera camera, double fromSeconds, double toSeconds, double fps) {
    return new ClipPath(
        List.of(
            new Key(0, fromSeconds, camera), new Key(toSeconds - fromSeconds, toSeconds, camera)),
        fps,
        null);
  }

  public double fps() {
    return fps;
  }

  public Size size() {
    return keys.get(0).camera().size();
  }

  public long frameCount() {
    return Math.max(1, Math.round(keys.get(keys.size() - 1).clipSeconds() * fps));
  }

  List<Key> keys() {
    return keys;
  }

  /** The index of the key that the clip has last passed, short of the last. */
  int legAt(double clipSeconds) {
    int leg = 0;
    while (leg < keys.size() - 2 && keys.get(leg + 1).clipSeconds() <= clipSeconds + SAME_SECONDS) {
      leg++;
    }
    return leg;
  }

  double sourceSecondsAt(double clipSeconds) {
    int leg = legAt(clipSeconds);
    double from = keys.get(leg).sourceSeconds();
    return from + (keys.get(leg + 1).sourceSeconds() - from) * share(leg, clipSeconds);
  }

  public Camera cameraAt(double clipSeconds) {
    int leg = legAt(clipSeconds);
    double share = share(leg, clipSeconds);
    Camera from = keys.get(leg).camera();
    return flight == null || share == 0 || from.equals(keys.get(leg + 1).camera())
        ? from
        : flight.cameraAt(leg, share);
  }

  /** A sentence on the first moment at which no camera looks the clip's way, if there is one. */
  public Optional<String> blindSpot(ViewRig rig) {
    int steps = rig.layout() == Layout.SPHERICAL ? 0 : BLIND_SPOT_STEPS;
    return IntStream.range(0, steps)
        .mapToDouble(step -> frameCount() / fps * step / steps)
        .filter(
            seconds ->
                rig.views().stream()
                    .allMatch(
                        view ->
                            view.camera().forward().angleToRadians(cameraAt(seconds).forward())
                                > Math.toRadians(BLIND_DEGREES)))
        .mapToObj(
            seconds ->
                "%s s into the clip, the path looks over %d° away from every camera, and the picture will be poor. Cut between cameras that are far apart."
                    .formatted(Timecode.text(seconds), BLIND_DEGREES))
        .findFirst();
  }

  private double share(int leg, double clipSeconds) {
    double start = keys.get(leg).clipSeconds();
    double length = keys.get(leg + 1).clipSeconds() - start;
    return length > 0 ? Math.max(0, Math.min(1, (clipSeconds - start) / length)) : 1;
  }
}
