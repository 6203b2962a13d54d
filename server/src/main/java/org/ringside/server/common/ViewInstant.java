package org.ringside.server.common;

import java.util.List;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * Every view's colour and depth at one instant, in the order of the rig's views. Closing it returns
 * the buffers to their owner.
 *
 * @param frame counts instants from the start of the source; a dropped one leaves a gap
 * @param arrivalTimeUs at ingest, since 1970; 0 where it has no meaning
 * @param sound what is due by the end of this instant
 */
public record ViewInstant(
    long frame,
    long captureTimeUs,
    long arrivalTimeUs,
    List<Picture> colours,
    List<DepthMap> depths,
    List<Sound> sound,
    Runnable release)
    implements AutoCloseable {

  /** A silent one. */
  public ViewInstant(
      long frame,
      long captureTimeUs,
      long arrivalTimeUs,
      List<Picture> colours,
      List<DepthMap> depths,
      Runnable release) {
    this(frame, captureTimeUs, arrivalTimeUs, colours, depths, List.of(), release);
  }

  @Override
  public void close() {
    release.run();
  }
}
