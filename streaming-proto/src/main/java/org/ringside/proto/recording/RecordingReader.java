package org.ringside.proto.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;

/** Reads a recording group after group, as far as it reached when it was opened. */
public final class RecordingReader implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RecordingReader.class.getName());

  private final Recording recording;
  private final Consumer<Loss> losses;
  private final long lastFrame;
  private long nextFrame;
  private boolean ended;
  private @Nullable Catalog announced;
  private long platesGiven = -1;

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

  /** The files of the recording in a folder, in order; anything else there is left out. */
  public static List<Path> segmentsIn(Path folder) throws IOException {
    return Segments.in(folder);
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

  /**
   * Gives the sink the next group; false at the end. A new catalog comes before it, and so do the
   * anchors of its plate group if the sink has not had them.
   */
  public boolean readNext(StreamSink sink) {
    StoredGroup group = nextGroup();
    if (group == null) {
      return false;
    }
    if (!group.catalog().equals(announced)) {
      announced = group.catalog();
      sink.announce(announced);
    }
    CodedInstant plates = group.plates();
    if (plates != null && plates.stamp().group() != platesGiven) {
      platesGiven = plates.stamp().group();
      sink.publish(plates);
    } else if (group.instants().get(0).stamp().plateGroup()) {
      platesGiven = group.number();
    }
    group.instants().forEach(sink::publish);
    return true;
  }

  @Override
  public void close() {
    ended = true;
  }
}
