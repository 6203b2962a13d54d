package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Sound;

/**
 * The pictures of all cameras for one tick of the rig's clock. Its taker owns the buffers, may
 * change them, and returns them to their pools by closing it.
 *
 * @param frame counts ticks from the start of the source, on through its loops; a dropped instant
 *     leaves a gap
 * @param captureTimeUs on the rig's clock, which starts at 0
 * @param arrivalTimeUs when its last picture reached ingest, in microseconds since 1970
 * @param shots one for each camera, in the rig's order
 * @param sound in order, what is due up to the end of this instant, that of dropped instants
 *     included; a gap means silence
 */
public record RigInstant(
    long frame,
    long captureTimeUs,
    long arrivalTimeUs,
    List<Shot> shots,
    List<Sound> sound,
    Runnable release)
    implements AutoCloseable {

  /**
   * One camera's colour and, if it has any, its given depth at the same size.
   *
   * @param up false while the camera is down; the picture is then its last, or blank
   */
  public record Shot(Picture colour, @Nullable DepthMap depth, boolean up) {
    public Shot(Picture colour, @Nullable DepthMap depth) {
      this(colour, depth, true);
    }
  }

  /** An instant without sound. */
  public RigInstant(
      long frame, long captureTimeUs, long arrivalTimeUs, List<Shot> shots, Runnable release) {
    this(frame, captureTimeUs, arrivalTimeUs, shots, List.of(), release);
  }

  public List<Picture> colours() {
    return shots.stream().map(Shot::colour).toList();
  }

  RigInstant withSound(List<Sound> newSound) {
    return new RigInstant(frame, captureTimeUs, arrivalTimeUs, shots, newSound, release);
  }

  RigInstant withCameraDown(int camera) {
    List<Shot> marked = new ArrayList<>(shots);
    marked.set(camera, new Shot(shots.get(camera).colour(), shots.get(camera).depth(), false));
    return new RigInstant(frame, captureTimeUs, arrivalTimeUs, marked, sound, release);
  }

  RigInstant arrivedAt(long timeUs) {
    return new RigInstant(frame, captureTimeUs, timeUs, shots, sound, release);
  }

  @Override
  public void close() {
    release.run();
  }
}
