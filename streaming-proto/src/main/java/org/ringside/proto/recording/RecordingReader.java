package org.ringside.proto.recording;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads a recording group after group, as far as it reached when it was opened. */
public final class RecordingReader implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RecordingReader.class.getName());

  private final Recording recording;
  private final Consumer<Loss> losses;
  private final long lastFrame;
  private long nextFrame;
  private boolean ended;

  /** Logs a warning for each loss that it passes over. */
  public RecordingReader(Path folder) {
    this(Recording.open(folder), loss -> LOG.warning(loss.describe()));
  }

  public RecordingReader(Recording recording, Consumer<Loss> losses) {
    this.recording = recording;
    this.losses = losses;
    lastFrame = recording.lastFrame();
  }

  /** Whether it is a recording's folder, or one that a server has recorded into. */
  public static boolean isRecording(Path path) {
    return !Segments.recordingsIn(path).isEmpty();
  }

  public Recording recording() {
    return recording;
  }

  /** Makes the next group the first that has this frame or a later one. */
  public void seek(long frame) {
    nextFrame = frame;
    ended = false;
  }

  /** Null at the end. */
  public @Nullable StoredGroup nextGroup() {
    StoredGroup group = ended ? null : recording.groupFrom(nextFrame, losses);
    ended = group == null || nextFrame > lastFrame;
    if (group == null || ended) {
      return null;
    }
    nextFrame = group.lastFrame() + 1;
    return group;
  }

  @Override
  public void close() {
    ended = true;
  }
}
