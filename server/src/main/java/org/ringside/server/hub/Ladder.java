package org.ringside.server.hub;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which step of quality a viewer is on, 0 being what it asked for. It goes down at once to what the
 * link was seen to carry, and up only after the link has carried padding at the better step's rate.
 */
final class Ladder {
  /** Anchors come in bursts, so a link needs more than the mean rate. */
  private static final double HEADROOM_TO_STAY = 1.05;

  private static final double HEADROOM_TO_RISE = 1.25;

  /** A short trial costs a slow link little. Only a link that passes it gets the long one. */
  private static final double SHORT_TRIAL_SECONDS = 0.05;

  private static final double LONG_TRIAL_SECONDS = 0.3;

  /** What a page may take to acknowledge a message. */
  private static final double SLACK_SECONDS = 0.04;

  private static final int MAX_PADDING_BYTES = 1 << 20;
  private static final double TRIAL_INTERVAL_SECONDS = 1;

  /** A step up that fails within this time puts off the next trial by as long. */
  private static final double PROBATION_SECONDS = 5;

  private record Trial(long message, double sentAt, int bytes, boolean isLong) {}

  private final Supplier<double[]> bytesPerSecondOfSteps;
  private int step;
  private int nextGroupsStep;
  private @Nullable Trial trial;
  private boolean passedShortTrial;
  private double nextTrialAt;
  private double roseAt = Double.NEGATIVE_INFINITY;

  Ladder(Supplier<double[]> bytesPerSecondOfSteps) {
    this.bytesPerSecondOfSteps = bytesPerSecondOfSteps;
  }

  int step() {
    return step;
  }

  /** A better step starts with a group, since it would have to send the group so far. */
  void onGroupStart(double now) {
    if (nextGroupsStep < step) {
      step = nextGroupsStep;
      roseAt = now;
    }
  }

  void onAcknowledged(long messages, LinkGauge gauge, double now) {
    if (Double.isFinite(gauge.bytesPerSecond())) {
      int carried = bestStepWithin(gauge.bytesPerSecond() / HEADROOM_TO_STAY);
      nextGroupsStep = Math.max(nextGroupsStep, carried);
      if (carried > step) {
        step = carried;
        nextTrialAt =
            now + (now - roseAt < PROBATION_SECONDS ? PROBATION_SECONDS : TRIAL_INTERVAL_SECONDS);
      }
    }
    Trial ended = trial;
    if (ended != null && messages >= ended.message()) {
      trial = null;
      double seconds = now - ended.sentAt() - gauge.roundTripSeconds() - SLACK_SECONDS;
      int carried = bestStepWithin(ended.bytes() / Math.max(seconds, 1e-6) / HEADROOM_TO_RISE);
      passedShortTrial = carried < step && !ended.isLong();
      nextGroupsStep = ended.isLong() ? Math.min(step, carried) : step;
      nextTrialAt = Math.max(nextTrialAt, now + (passedShortTrial ? 0 : TRIAL_INTERVAL_SECONDS));
    }
  }

  /** How many bytes to pad the message of this number with: mostly none. */
  int padding(long message, double now) {
    if (step == 0 || nextGroupsStep < step || trial != null || now < nextTrialAt) {
      return 0;
    }
    double[] rates = bytesPerSecondOfSteps.get();
    // Two steps are the same for a viewer of one view, or of `half` by its own choice.
    int better = step > 1 && rates[step - 1] <= rates[step] ? step - 2 : step - 1;
    double seconds = passedShortTrial ? LONG_TRIAL_SECONDS : SHORT_TRIAL_SECONDS;
    int bytes = (int) Math.min(MAX_PADDING_BYTES, 1 + rates[better] * HEADROOM_TO_RISE * seconds);
    trial = new Trial(message, now, bytes, passedShortTrial);
    return bytes;
  }

  private int bestStepWithin(double bytesPerSecond) {
    double[] rates = bytesPerSecondOfSteps.get();
    return IntStream.range(0, rates.length)
        .filter(index -> rates[index] <= bytesPerSecond)
        .findFirst()
        .orElse(rates.length - 1);
  }
}
