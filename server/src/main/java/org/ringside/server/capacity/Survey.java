package org.ringside.server.capacity;

import java.util.List;
import java.util.stream.Stream;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.show.LiveCoding;

/**
 * How many cameras of the common sizes and rates a machine carries. Two sizes are measured, and the
 * others follow by their pixels.
 */
public record Survey(Machine machine, Sample small, Sample large) {
  public static final List<Size> SIZES =
      List.of(new Size(640, 360), new Size(960, 540), new Size(1280, 720), new Size(1920, 1080));
  public static final List<Integer> RATES = List.of(15, 25, 30, 50, 60);

  private static final int MEASURED_FPS = 30;
  private static final int STEPS = 6;

  /** A generous guess, which only keeps the measurement itself within the machine's memory. */
  private static final long BYTES_PER_PIXEL = 300;

  /** One size's speed with given and with estimated depth. */
  public record Sample(Size size, Speed given, Speed estimated) {
    Speed speed(boolean depthGiven) {
      return depthGiven ? given : estimated;
    }

    private double memoryBytes() {
      return Math.max(given.memoryBytes(), estimated.memoryBytes());
    }

    private double pixels() {
      return (double) size.area() * given.cameras();
    }
  }

  public static Survey measure(LiveCoding coding, Progress progress) throws InterruptedException {
    Machine machine = Machine.here();
    try (StandIn standIn = new StandIn(false, StandIn.MOST_CAMERAS)) {
      progress.report(1, STEPS);
      Sample small =
          sample(machine, standIn, SIZES.get(0), coding, () -> progress.report(2, STEPS));
      progress.report(3, STEPS);
      // A machine that cannot carry one camera of the largest size would take long to show it.
      Size largest = SIZES.get(3);
      double load = small.estimated.load(1, MEASURED_FPS) * largest.area() / small.size.area();
      Size size = load <= Machine.USABLE_SHARE ? largest : SIZES.get(2);
      Sample large = sample(machine, standIn, size, coding, () -> progress.report(5, STEPS));
      progress.report(STEPS, STEPS);
      return new Survey(machine, small, large);
    }
  }

  /** Keeps every core busy, since cores that share caches or a die slow each other down. */
  private static Sample sample(
      Machine machine, StandIn standIn, Size size, LiveCoding coding, Runnable halfway)
      throws InterruptedException {
    long fitting =
        machine.memoryBytes() / 2 / (BYTES_PER_PIXEL * StandIn.MOST_CAMERAS * size.area());
    int wanted = (Math.min(machine.cores(), ViewRig.MAX_VIEWS) + 2) / 3;
    int copies = (int) Math.max(1, Math.min(wanted, fitting));
    Rig rig = standIn.film(size, MEASURED_FPS);
    Speed given = Trial.of(rig, copies, coding);
    halfway.run();
    return new Sample(size, given, Trial.of(StandIn.withoutDepth(rig), copies, coding));
  }

  /** How many cameras it carries with time and memory to spare, up to a stream's limit. */
  public int cameras(Size size, int fps, boolean depthGiven) {
    Speed speed = speedAt(size, depthGiven);
    // A view's work is not divided among cores, so more cores do not raise the rate without end.
    double leastLoad = speed.load(speed.cameras(), fps) * coresPerView(speed);
    if (leastLoad > Machine.USABLE_SHARE) {
      return 0;
    }
    int count = (int) Math.min(ViewRig.MAX_VIEWS, Machine.USABLE_SHARE / speed.load(1, fps));
    while (count > 0 && !machine.hasRoomFor(serverBytes() + count * cameraBytes(size))) {
      count--;
    }
    return count;
  }

  /** What each view had while it was measured, up to the one core that it can be sure to use. */
  private double coresPerView(Speed speed) {
    return Math.min(1, (double) machine.cores() / speed.cameras());
  }

  private Speed speedAt(Size size, boolean depthGiven) {
    Speed measured = large.speed(depthGiven);
    if (size.area() >= large.size.area()) {
      return measured.withPixelsTimes((double) size.area() / large.size.area());
    }
    double largeLoad = measured.load(1, MEASURED_FPS);
    // Another program may have disturbed the one measurement and not the other.
    double smallLoad = Math.min(largeLoad, small.speed(depthGiven).load(1, MEASURED_FPS));
    double along =
        (double) (size.area() - small.size.area()) / (large.size.area() - small.size.area());
    Speed nearer = along < 0.5 ? small.speed(depthGiven) : measured;
    return nearer.withPixelsTimes(
        (smallLoad + along * (largeLoad - smallLoad)) / nearer.load(1, MEASURED_FPS));
  }

  /** The memory that each camera adds; NaN where the system does not tell. */
  public double cameraBytes(Size size) {
    return bytesPerPixel() * size.area();
  }

  /** The memory of a server without cameras; NaN where the system does not tell. */
  public double serverBytes() {
    return Math.max(0, small.memoryBytes() - bytesPerPixel() * small.pixels());
  }

  private double bytesPerPixel() {
    return large.pixels() > 1.5 * small.pixels()
        ? Math.max(0, large.memoryBytes() - small.memoryBytes()) / (large.pixels() - small.pixels())
        : large.memoryBytes() / large.pixels();
  }

  /** The share of the machine's time that other programs took, at worst. */
  public double othersShare() {
    return Stream.of(small.given, small.estimated, large.given, large.estimated)
        .mapToDouble(Speed::othersShare)
        .max()
        .orElseThrow();
  }
}
