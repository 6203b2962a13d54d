package org.ringside.proto.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.FormatException;
import org.ringside.proto.recording.SegmentIndex.Entry;

/** A folder's segments, of which only the last few that were used stay in memory. */
final class SegmentShelf {
  private static final int KEPT_SEGMENTS = 8;

  private final Path folder;
  private final Map<Long, Segment> kept = new LinkedHashMap<>(KEPT_SEGMENTS, 0.75f, true);
  private volatile long @Nullable [] firstFrames;

  SegmentShelf(Path folder) {
    this.folder = folder;
  }

  /** The first frame of each segment that is there now. */
  long[] list() {
    try {
      long[] found = Segments.firstFramesIn(folder);
      firstFrames = found;
      return found;
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  /** What {@link #list} last found. */
  long[] listed() {
    long[] found = firstFrames;
    return found == null ? list() : found;
  }

  synchronized Segment get(long firstFrame) {
    Segment segment =
        kept.computeIfAbsent(firstFrame, frame -> new Segment(Segments.file(folder, frame)));
    if (kept.size() > KEPT_SEGMENTS) {
      kept.remove(kept.keySet().iterator().next());
    }
    return segment;
  }

  /** None for a segment that has been deleted. */
  List<Entry> entries(Segment segment) {
    try {
      return segment.entries();
    } catch (IOException | FormatException e) {
      refuseUnlessDeleted(segment.path(), e);
      return List.of();
    }
  }

  /** Null for a group that is lost. */
  @Nullable StoredGroup read(Segment segment, Entry entry) {
    try {
      return segment.read(entry);
    } catch (IOException | FormatException e) {
      refuseUnlessDeleted(segment.path(), e);
      return null;
    }
  }

  private static void refuseUnlessDeleted(Path file, Exception failure) {
    if (failure instanceof FormatException) {
      throw new InputException(file + " cannot be played: " + failure.getMessage() + ".", failure);
    }
    if (Files.exists(file)) {
      throw unreadable(file, failure);
    }
  }

  static InputException unreadable(Path file, Exception cause) {
    return new InputException(
        file + " cannot be read (" + cause + "). Check its permissions.", cause);
  }
}
