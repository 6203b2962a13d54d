package org.ringside.server.ingest;

import org.jspecify.annotations.Nullable;

/**
 * When a feed's picture was taken, and what is known of the feed's clocks by then.
 *
 * @param stampUs the sender's stamp, mended so that it runs on through wraps, jumps and restarts
 * @param arrivalUs on this process's steady clock
 * @param lagUs arrival less stamp, at the network's usual best
 * @param senderLagUs the same for the stamp as it was sent
 * @param wallLagUs the same for the sender's wall clock, if it gives one
 * @param awaitsReport whether the wall clock is yet to be reported, and likely will be
 * @param fps the feed's rate, or 0 while that is unknown
 */
public record Timing(
    long stampUs,
    long arrivalUs,
    long periodUs,
    long lagUs,
    long senderLagUs,
    @Nullable Long wallLagUs,
    boolean awaitsReport,
    double fps) {

  /** MPEG-TS counts 33 bits of 90 kHz. */
  public static final double TS_WRAP_US = (1L << 33) / 0.09;

  Timing at(long newStampUs, long newArrivalUs) {
    return new Timing(
        newStampUs, newArrivalUs, periodUs, lagUs, senderLagUs, wallLagUs, awaitsReport, fps);
  }
}
