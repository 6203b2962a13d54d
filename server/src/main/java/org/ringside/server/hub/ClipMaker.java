package org.ringside.server.hub;

import java.nio.file.Path;
import org.ringside.model.InputException;
import org.ringside.server.common.Progress;

/** Exports the clips that viewers ask for. */
public interface ClipMaker {
  /**
   * Blocks until the clip is written, and stops when its thread is interrupted.
   *
   * @param pathFile the text of a path file
   * @throws InputException for a path that is faulty, or past the limits on length and size
   */
  void write(Path recording, String pathFile, Path mp4, Progress progress)
      throws InterruptedException;
}
