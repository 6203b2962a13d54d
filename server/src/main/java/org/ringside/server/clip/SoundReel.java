package org.ringside.server.clip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;

/** Footage's sound, piece after piece. Sample 0 is at the start of frame 0; a gap is silence. */
public interface SoundReel extends AutoCloseable {
  /** Null at the end. */
  @Nullable List<Sound> next() throws InterruptedException;

  @Override
  void close();
}
