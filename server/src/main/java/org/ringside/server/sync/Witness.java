package org.ringside.server.sync;

import org.ringside.model.picture.Picture;
import org.ringside.server.media.SoundChunk;

/** Is given all that one camera sees and hears in a {@link Rehearsal}, on one thread at a time. */
public interface Witness {
  /** The picture is small, and valid only during the call. */
  void see(Picture picture, long stampUs);

  void hear(SoundChunk chunk);

  /** Comes last, with what to add to the stamps for the times that the rig would pair them by. */
  void finish(long stampToCaptureUs);
}
