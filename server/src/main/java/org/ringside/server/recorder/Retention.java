package org.ringside.server.recorder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.recording.Segments;

/** Holds what a server has recorded, in this run and in earlier ones, to an age and a size. */
public final class Retention {
  private static final Logger LOG = Logger.getLogger(Retention.class.getName());

  /** Whole segments are deleted, so each is kept to this part of a limit. */
  private static final int SEGMENTS_PER_LIMIT = 8;

  private record Stored(Path file, long modifiedMs, long bytes, boolean isOpen) {}

  private final @Nullable Duration maxAge;
  private final long maxBytes;
  private final List<Path> takes = new CopyOnWriteArrayList<>();
  private boolean hasWarned;

  /** {@code maxBytes} is for all streams together; {@link Long#MAX_VALUE} for no limit. */
  public Retention(@Nullable Duration maxAge, long maxBytes) {
    this.maxAge = maxAge;
    this.maxBytes = maxBytes;
  }

  /** Covers a take that is being recorded, and the earlier takes of its stream. */
  void watch(Path take) {
    takes.add(take);
  }

  boolean isSegmentFull(long bytes, double seconds) {
    return bytes >= maxBytes / SEGMENTS_PER_LIMIT / takes.size()
        || (maxAge != null && seconds * 1000 * SEGMENTS_PER_LIMIT >= maxAge.toMillis());
  }

  /** Deletes the oldest segments, and leaves room for those that are being written to fill up. */
  synchronized void enforce() {
    if (maxAge == null && maxBytes == Long.MAX_VALUE) {
      return;
    }
    try {
      List<Stored> stored = list();
      long oldestMs = maxAge == null ? 0 : System.currentTimeMillis() - maxAge.toMillis();
      long excess = stored.stream().mapToLong(Stored::bytes).sum() - maxBytes;
      excess += maxBytes / SEGMENTS_PER_LIMIT;
      for (Stored segment : stored) {
        if (!segment.isOpen() && (excess > 0 || segment.modifiedMs() < oldestMs)) {
          delete(segment.file());
          excess -= segment.bytes();
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!hasWarned) {
        LOG.warning("cannot delete old recordings (" + e + "). Check the folder's permissions.");
      }
      hasWarned = true;
    }
  }

  /** The oldest first. */
  private List<Stored> list() throws IOException {
    List<Stored> stored = new ArrayList<>();
    Set<Path> folders = new TreeSet<>();
    for (Path take : takes) {
      folders.addAll(Takes.besides(take));
    }
    for (Path folder : folders) {
      List<Path> files = Segments.in(folder);
      for (Path file : files) {
        boolean isOpen = takes.contains(folder) && file.equals(files.get(files.size() - 1));
        stored.add(new Stored(file, file.toFile().lastModified(), file.toFile().length(), isOpen));
      }
    }
    stored.sort(Comparator.comparingLong(Stored::modifiedMs));
    return stored;
  }

  private void delete(Path segment) throws IOException {
    Files.deleteIfExists(segment);
    Path folder = Objects.requireNonNull(segment.getParent());
    if (!takes.contains(folder)) {
      Takes.removeIfEmpty(folder);
    }
  }
}
