package org.ringside.server.capacity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;

/**
 * Whether a machine carries one rig, and what else would do.
 *
 * @param size of the rig's views
 * @param ownFootage false if simulated cameras stood in for the rig's
 * @param smaller the largest size that was tried and carried; null if the rig needs none, or if
 *     none was enough
 */
public record Verdict(
    Machine machine,
    int cameras,
    Size size,
    boolean ownFootage,
    Speed speed,
    @Nullable Smaller smaller) {
  private static final List<Integer> LOWER_RATES = List.of(60, 50, 30, 25, 20, 15, 12, 10);

  /** A size of view, and the share of the machine's time that the rig takes with it. */
  public record Smaller(Size size, double load) {}

  /** The share of the machine's time that the rig takes; above 1, it cannot keep up. */
  public double load() {
    return speed.load(cameras, speed.fps());
  }

  public boolean isCarried() {
    return load() <= Machine.USABLE_SHARE && fitsInMemory();
  }

  public boolean fitsInMemory() {
    return machine.hasRoomFor(speed.memoryBytes());
  }

  /** How many such cameras the machine has time for; 0 if fewer than two. */
  public int mostCameras() {
    int most = (int) (Machine.USABLE_SHARE / speed.load(1, speed.fps()));
    return most < 2 ? 0 : most;
  }

  /** The highest usual rate below the rig's that the machine has time for; 0 if there is none. */
  public int lowerFps() {
    return LOWER_RATES.stream()
        .filter(fps -> fps < speed.fps() && speed.load(cameras, fps) <= Machine.USABLE_SHARE)
        .findFirst()
        .orElse(0);
  }

  /** How many such cores would do; 0 if that is more than the rig's cameras can keep busy. */
  public int coresNeeded() {
    int needed = (int) Math.ceil(machine.cores() * load() / Machine.USABLE_SHARE);
    return needed <= cameras ? needed : 0;
  }
}
