package org.ringside.server.ingest;

/** Evenly spaced stamps for a feed that has none, such as MJPEG, from its pictures' arrivals. */
final class MadeUpStamps {
  private static final long PAUSE_US = 1_000_000;
  private static final int AVERAGED_PICTURES = 100;

  /** How much of a picture's lateness is believed. Coming early is always proof. */
  private static final double TRUST = 0.05;

  private long pictures;
  private double periodUs;
  private double stampUs;
  private long previousUs;

  long next(long arrivalUs) {
    long gapUs = arrivalUs - previousUs;
    previousUs = arrivalUs;
    if (pictures == 0 || gapUs > PAUSE_US) {
      pictures = Math.max(1, pictures);
      stampUs = (double) arrivalUs;
    } else {
      periodUs += (gapUs - periodUs) / Math.min(pictures++, AVERAGED_PICTURES);
      double expectedUs = stampUs + periodUs;
      stampUs = Math.min((double) arrivalUs, expectedUs + TRUST * (arrivalUs - expectedUs));
    }
    return Math.round(stampUs);
  }
}
