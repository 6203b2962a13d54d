package org.ringside.proto.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.recording.Loss.Cause;
import org.ringside.proto.recording.SegmentIndex.Entry;

/**
 * Reads any group of a recording, and nothing else of it. The recording may be growing, and losing
 * its oldest segments. For any thread; it keeps no file open. What cannot be passed over as a
 * {@link Loss} is an {@link InputException}.
 */
public final class Recording {
  private static final int MOST_NAMED = 8;

  private final Path folder;
  private final SegmentShelf shelf;

  private Recording(Path folder) {
    this.folder = folder;
    shelf = new SegmentShelf(folder);
  }

  /** The recording in a folder, or the only one that a server has recorded into it. */
  public static Recording open(Path folder) {
    List<Path> found = Segments.recordingsIn(folder);
    if (found.size() > 1) {
      List<Path> latest = found.subList(Math.max(0, found.size() - MOST_NAMED), found.size());
      throw new InputException(
          "%s holds %d recordings. Give one of them: %s."
              .formatted(
                  folder,
                  found.size(),
                  String.join(", ", latest.stream().map(Path::toString).toList())));
    }
    if (found.isEmpty()) {
      String cause =
          !Files.exists(folder)
              ? " does not exist"
              : Files.isReadable(folder) ? " is not a recording" : " may not be read";
      throw new InputException(
          folder + cause + ". Give a folder that `ringside encode` or `serve --record` wrote.");
    }
    return new Recording(found.get(0));
  }

  /** For a folder that is being recorded into, and may be empty so far. */
  public static Recording following(Path folder) {
    return new Recording(folder);
  }

  public Path folder() {
    return folder;
  }

  /** The first that its index lists, or −1 if it has no pictures. */
  public long firstFrame() {
    for (long start : shelf.list()) {
      List<Entry> entries = shelf.entries(shelf.get(start));
      if (!entries.isEmpty()) {
        return entries.get(0).firstFrame();
      }
    }
    return -1;
  }

  /** The last that its index lists, or −1 if it has no pictures. */
  public long lastFrame() {
    long[] starts = shelf.list();
    for (int at = starts.length - 1; at >= 0; at--) {
      List<Entry> entries = shelf.entries(shelf.get(starts[at]));
      if (!entries.isEmpty()) {
        return entries.get(entries.size() - 1).lastFrame();
      }
    }
    return -1;
  }

  /** Whether any group is coded in another order than it is shown in. This reads every index. */
  public boolean isReordered() {
    return Arrays.stream(shelf.list())
        .mapToObj(start -> shelf.entries(shelf.get(start)))
        .flatMap(List::stream)
        .anyMatch(entry -> entry.anchorFrame() != entry.firstFrame());
  }

  public long bytes() {
    try {
      return Segments.in(folder).stream().mapToLong(file -> file.toFile().length()).sum();
    } catch (IOException e) {
      throw SegmentShelf.unreadable(folder, e);
    }
  }

  /** The first group that can be decoded. A recording without any is refused. */
  public StoredGroup firstGroup() {
    List<Loss> losses = new ArrayList<>();
    StoredGroup first = groupFrom(0, losses::add);
    if (first == null) {
      String cause = losses.isEmpty() ? "" : losses.get(0).describe() + " ";
      throw new InputException(
          folder + " holds no pictures. " + cause + "Copy it again, or record it again.");
    }
    return first;
  }

  /** The group that shows a frame, or the picture before it if the frame was dropped at ingest. */
  public StoredGroup groupAt(long frame) {
    List<Loss> losses = new ArrayList<>();
    StoredGroup group = frame < 0 ? null : groupFrom(frame, losses::add);
    if (group != null && group.firstFrame() <= frame) {
      return group;
    }
    if (!losses.isEmpty() && losses.get(0).firstFrame() <= frame) {
      throw new InputException(losses.get(0).describe() + " Choose another frame.");
    }
    Entry before = group == null ? null : entryBefore(frame);
    StoredGroup earlier = before == null ? null : groupFrom(before.lastFrame(), unused -> {});
    if (earlier == null || earlier.firstFrame() > frame) {
      throw new InputException(
          "%s has no frame %d. Choose one from %d to %d."
              .formatted(folder, frame, firstFrame(), lastFrame()));
    }
    return earlier;
  }

  private @Nullable Entry entryBefore(long frame) {
    long[] starts = shelf.listed();
    return starts.length == 0
        ? null
        : shelf.entries(shelf.get(starts[floor(starts, frame)])).stream()
            .filter(entry -> entry.lastFrame() < frame)
            .reduce((earlier, later) -> later)
            .orElse(null);
  }

  /**
   * The first group that has this frame or a later one, or null. {@code losses} is told of what had
   * to be passed over on the way.
   */
  public @Nullable StoredGroup groupFrom(long frame, Consumer<Loss> losses) {
    Search search = new Search(frame);
    StoredGroup found = search.through(shelf.listed());
    if (found == null || search.loss != null) {
      // Segments may have come or gone.
      search = new Search(frame);
      found = search.through(shelf.list());
    }
    if (search.loss != null) {
      losses.accept(search.loss);
    }
    return found;
  }

  private static int floor(long[] starts, long frame) {
    int at = Arrays.binarySearch(starts, frame);
    return at >= 0 ? at : Math.max(0, -at - 2);
  }

  /** Walks forward from a frame, and keeps the first reason that it meets for a hole. */
  private final class Search {
    private final long frame;
    private @Nullable Loss suspicion;
    @Nullable Loss loss;

    Search(long frame) {
      this.frame = frame;
    }

    @Nullable StoredGroup through(long[] starts) {
      Entry previous = null;
      long holeStart = starts.length == 0 ? frame : Math.max(frame, starts[0]);
      long holeEnd = -1;
      for (int at = floor(starts, frame); at < starts.length; at++) {
        Segment segment = shelf.get(starts[at]);
        for (Entry entry : shelf.entries(segment)) {
          if (entry.lastFrame() >= frame) {
            if (segment.isDamagedBefore(entry)) {
              suspect(segment, Cause.DAMAGED, holeStart);
            } else if (previous != null && entry.group() != previous.group() + 1) {
              suspect(segment, Cause.GAP, holeStart);
            }
            StoredGroup group = shelf.read(segment, entry);
            if (group != null && group.lastFrame() >= frame) {
              conclude(group.firstFrame() - 1);
              return group;
            }
            suspect(segment, Cause.DAMAGED, holeStart);
            holeEnd = entry.lastFrame();
          }
          previous = entry;
        }
        if (!segment.isFinished()) {
          suspect(segment, Cause.CUT, holeStart);
          holeEnd = Loss.UNKNOWN;
        }
      }
      conclude(holeEnd);
      return null;
    }

    private void suspect(Segment segment, Cause cause, long firstFrame) {
      if (suspicion == null) {
        suspicion = new Loss(segment.path(), cause, firstFrame, Loss.UNKNOWN);
      }
    }

    private void conclude(long lastFrame) {
      if (suspicion != null && suspicion.firstFrame() <= lastFrame) {
        loss = new Loss(suspicion.file(), suspicion.cause(), suspicion.firstFrame(), lastFrame);
      }
    }
  }
}
