package org.ringside.server.ingest;

import org.jspecify.annotations.Nullable;

/** Makes one steady timeline of whatever stamps a feed sends, through all its connections. */
public final class FeedClock {
  private static final long ASSUMED_PERIOD_US = 33_333;

  /** FLV counts 32 bits of milliseconds, of which FFmpeg sends 31. */
  private static final double FLV_WRAP_US = (1L << 31) * 1000.0;

  /** Pictures later than this are stale. If they stay so, it is the stamps that have slipped. */
  private static final long MAX_EXCESS_US = 1_500_000;

  private static final long CATCH_UP_US = 1_000_000;

  /**
   * One odd stamp is wild. This many that agree with each other, or one after a pause, is a jump.
   */
  private static final int STAMPS_OF_A_JUMP = 3;

  private static final long PAUSE_US = 500_000;

  /** RTCP's reports come every 5 s, give or take half. */
  private static final long REPORT_PATIENCE_US = 8_000_000;

  /** A wall clock further from ours was never set, and agrees with another's only by chance. */
  private static final long PLAUSIBLE_WALL_US = 2 * 86_400_000_000L;

  /** Stamps this near to the time of day are the time of day. */
  private static final long WALL_STAMPS_US = 5_000_000;

  private final LagEstimate lag = new LagEstimate();
  private @Nullable MadeUpStamps madeUp;
  private double wrapUs = Double.POSITIVE_INFINITY;
  private double declaredFps;
  private boolean reports;

  private @Nullable Timing latest;
  private boolean connectedAnew = true;
  private long periodUs = ASSUMED_PERIOD_US;
  private long stepUs;

  /** The latest stamp that was believed, as sent and as mended. */
  private long sentUs;

  private long mendedUs;

  private long oddSentUs;
  private int oddStamps;
  private long lastOnTimeUs;
  private long firstArrivalUs;
  private long firstStampUs;
  private long pictures;

  /** Starts on a new connection, of a container with FFmpeg's name {@code format}. */
  public void connect(String format, double fps) {
    // These carry no times, and FFmpeg makes some up at 25 a second.
    madeUp = format.matches("mpjpeg|mjpeg|jpeg_pipe|h264|hevc") ? new MadeUpStamps() : null;
    wrapUs =
        format.matches("mpegts|hls")
            ? Timing.TS_WRAP_US
            : format.endsWith("flv") ? FLV_WRAP_US : Double.POSITIVE_INFINITY;
    reports = format.equals("rtsp");
    declaredFps = madeUp == null ? fps : 0;
    periodUs = declaredFps > 0 ? Math.round(1e6 / declaredFps) : ASSUMED_PERIOD_US;
    stepUs = periodUs;
    connectedAnew = true;
  }

  /**
   * Times a picture, unless it is stale.
   *
   * @param wallOffsetUs the sender's wall clock less its stamps, if it has reported that
   * @param wallNowUs our own wall clock
   */
  public @Nullable Timing observe(
      long stampAsSentUs, long arrivalUs, @Nullable Long wallOffsetUs, long wallNowUs) {
    long rawUs = madeUp == null ? stampAsSentUs : madeUp.next(arrivalUs);
    Timing before = latest;
    long newStepUs = between(sentUs, rawUs);
    long newLagUs = arrivalUs - mendedUs - newStepUs;
    long excessUs = newLagUs - lag.lagUs();
    boolean leapt = newStepUs > 2 * periodUs && newLagUs < lag.floorUs() - periodUs;
    if (before == null || connectedAnew) {
      startAgain(rawUs, arrivalUs);
    } else if (newStepUs <= 0 || leapt) {
      if (!isJump(rawUs, arrivalUs - before.arrivalUs())) {
        long guessUs =
            Math.min(before.stampUs() + periodUs, arrivalUs - lag.floorUs() + periodUs / 2);
        latest = before.at(Math.max(before.stampUs() + 1, guessUs), arrivalUs);
        return latest;
      }
      startAgain(rawUs, arrivalUs);
    } else if (Math.abs(excessUs) > MAX_EXCESS_US) {
      lastOnTimeUs =
          arrivalUs - before.arrivalUs() > PAUSE_US && lastOnTimeUs == before.arrivalUs()
              ? arrivalUs
              : lastOnTimeUs;
      if (excessUs > 0 && arrivalUs - lastOnTimeUs < CATCH_UP_US) {
        return null;
      }
      startAgain(rawUs, arrivalUs);
    } else {
      // One long step is a lost picture; two are a slower rate.
      periodUs = Math.min(stepUs, newStepUs);
      stepUs = newStepUs;
      sentUs = rawUs;
      mendedUs += newStepUs;
      lag.observe(newLagUs, arrivalUs);
    }
    oddStamps = 0;
    lastOnTimeUs = arrivalUs;
    latest =
        timing(
            before == null ? mendedUs : Math.max(mendedUs, before.stampUs() + 1),
            arrivalUs,
            wallOffsetUs,
            wallNowUs);
    return latest;
  }

  private boolean isJump(long rawUs, long silenceUs) {
    long sinceOddUs = between(oddSentUs, rawUs);
    oddStamps = sinceOddUs > 0 && sinceOddUs < PAUSE_US + periodUs ? oddStamps + 1 : 1;
    oddSentUs = rawUs;
    return oddStamps >= STAMPS_OF_A_JUMP || silenceUs > PAUSE_US + 2 * periodUs;
  }

  /** Takes the picture to be as late as those before it were, until quicker ones come. */
  private void startAgain(long rawUs, long arrivalUs) {
    mendedUs = latest == null ? arrivalUs : Math.max(latest.stampUs() + 1, arrivalUs - lag.lagUs());
    sentUs = rawUs;
    lag.restart(arrivalUs - mendedUs, arrivalUs);
    connectedAnew = false;
    firstArrivalUs = arrivalUs;
    firstStampUs = mendedUs;
    pictures = 0;
  }

  private Timing timing(long stampUs, long arrivalUs, @Nullable Long reportedUs, long wallNowUs) {
    long senderLagUs = lag.lagUs() + mendedUs - sentUs;
    Long wallOffsetUs = reportedUs;
    long ageUs = between(sentUs, wallNowUs);
    if (wallOffsetUs == null && madeUp == null && Math.abs(ageUs) < WALL_STAMPS_US) {
      wallOffsetUs = wallNowUs - ageUs - sentUs;
    }
    Long wallLagUs =
        wallOffsetUs != null && Math.abs(sentUs + wallOffsetUs - wallNowUs) < PLAUSIBLE_WALL_US
            ? Long.valueOf(senderLagUs - wallOffsetUs)
            : null;
    boolean awaitsReport =
        reports && reportedUs == null && arrivalUs - firstArrivalUs < REPORT_PATIENCE_US;
    return new Timing(
        stampUs,
        arrivalUs,
        periodUs,
        lag.lagUs(),
        senderLagUs,
        wallLagUs,
        awaitsReport,
        fps(arrivalUs));
  }

  /** Rates that are guessed from a few rounded stamps, or measured, are taken to be whole. */
  private double fps(long arrivalUs) {
    double measured = pictures++ * 1e6 / Math.max(1, mendedUs - firstStampUs);
    double fps =
        declaredFps > 0 ? declaredFps : arrivalUs - firstArrivalUs > 2 * PAUSE_US ? measured : 0;
    boolean ntsc = Math.abs(Math.IEEEremainder(fps * 1.001, 1)) < 1e-3;
    return !ntsc && Math.abs(Math.IEEEremainder(fps, 1)) < 0.03 * fps ? Math.rint(fps) : fps;
  }

  /** Times sound that comes beside the pictures, unless its stamp is nowhere near theirs. */
  @Nullable Timing beside(long stampAsSentUs, long arrivalUs) {
    long apartUs = between(sentUs, stampAsSentUs);
    return latest == null || connectedAnew || Math.abs(apartUs) > 2 * MAX_EXCESS_US
        ? null
        : latest.at(mendedUs + apartUs, arrivalUs);
  }

  long periodUs() {
    return periodUs;
  }

  private long between(long fromUs, long toUs) {
    return Math.round(Math.IEEEremainder((double) toUs - fromUs, wrapUs));
  }
}
