package org.ringside.proto.recording;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Stamp;
import org.ringside.proto.recording.SegmentIndex.Entry;

/** Reads one segment, which may be damaged, cut short or still growing. For any thread. */
final class Segment {
  private final Path path;
  private final Set<Long> afterDamage = new HashSet<>();
  private SegmentIndex index = new SegmentIndex();
  private @Nullable Catalog catalog;
  private boolean finished;
  private long knownLength = -1;
  private long scanned = Segments.HEADER_BYTES;

  Segment(Path path) {
    this.path = path;
  }

  Path path() {
    return path;
  }

  /** Whether its writer reached the end, as of the last {@link #entries}. */
  synchronized boolean isFinished() {
    return finished;
  }

  /** Whether damage that no entry accounts for lies just before a group. */
  synchronized boolean isDamagedBefore(Entry entry) {
    return afterDamage.contains(entry.offset());
  }

  /** Its groups so far. */
  synchronized List<Entry> entries() throws IOException {
    if (!finished) {
      try (RandomAccessFile file = open()) {
        long length = file.length();
        if (length != knownLength) {
          checkVersion(file);
          if (!readIndex(file, length)) {
            scan(file, length);
          }
          knownLength = length;
        }
      }
    }
    return List.copyOf(index.entries());
  }

  private void checkVersion(RandomAccessFile file) throws IOException {
    byte[] header = Chunk.read(file, 0, Segments.HEADER_BYTES);
    int magic = Segments.MAGIC.length;
    if (header.length > magic
        && Arrays.equals(header, 0, magic, Segments.MAGIC, 0, magic)
        && (header[magic] & 255) > Segments.FORMAT_VERSION) {
      throw new InputException(
          "%s has format version %d, and this Ringside reads version %d. Use a newer Ringside."
              .formatted(path, header[magic] & 255, Segments.FORMAT_VERSION));
    }
  }

  private boolean readIndex(RandomAccessFile file, long length) throws IOException {
    byte[] tail = Chunk.read(file, Math.max(0, length - Integer.BYTES), Integer.BYTES);
    long offset = tail.length < Integer.BYTES ? -1 : length - ByteBuffer.wrap(tail).getInt();
    Chunk chunk = offset < 0 ? null : Chunk.at(file, offset);
    byte[] body = chunk == null || chunk.kind() != Chunk.INDEX ? null : chunk.body(file);
    if (body != null) {
      index = SegmentIndex.ofBody(body);
      finished = true;
    }
    return body != null;
  }

  /** Goes on through the heads, from where it stopped before. */
  private void scan(RandomAccessFile file, long length) throws IOException {
    Chunk chunk;
    while ((chunk = Chunk.from(file, scanned)) != null && chunk.end() <= length) {
      Stamp stamp = ChunkBodies.stampOf(chunk);
      if (stamp != null) {
        index.add(chunk.kind(), stamp, chunk.offset());
      }
      if (chunk.offset() > scanned) {
        // The catalog's copy may stand between the damage and the next group.
        afterDamage.add(chunk.kind() == Chunk.INSTANT ? chunk.offset() : chunk.end());
      }
      finished |= chunk.kind() == Chunk.INDEX;
      scanned = chunk.end();
    }
  }

  /** Null if both copies are damaged. */
  private synchronized @Nullable Catalog catalog(RandomAccessFile file) throws IOException {
    Chunk chunk;
    for (long at = Segments.HEADER_BYTES;
        catalog == null && (chunk = Chunk.from(file, at)) != null;
        at = chunk.end()) {
      byte[] body = chunk.kind() == Chunk.CATALOG ? chunk.body(file) : null;
      catalog = body == null ? null : ChunkBodies.catalog(body);
    }
    return catalog;
  }

  /** As much of a group as can be decoded, which is up to its first damage; null for nothing. */
  @Nullable StoredGroup read(Entry entry) throws IOException {
    try (RandomAccessFile file = open()) {
      List<CodedInstant> instants = instantsOf(file, entry);
      Catalog described = instants.isEmpty() ? null : catalog(file);
      // Coded in another order, what is left of a damaged group would be scattered frames.
      boolean scattered =
          instants.size() < entry.instants() && entry.anchorFrame() != entry.firstFrame();
      if (described == null || scattered) {
        return null;
      }
      long plateGroup = StoredGroup.plateGroupOf(instants.get(0));
      if (plateGroup < 0) {
        return new StoredGroup(described, null, instants);
      }
      Chunk chunk = Chunk.at(file, entry.platesOffset());
      byte[] body = chunk == null ? null : chunk.body(file);
      CodedInstant plates = body == null ? null : ChunkBodies.instant(body);
      return plates != null && plates.stamp().group() == plateGroup
          ? new StoredGroup(described, plates, instants)
          : null;
    }
  }

  private static List<CodedInstant> instantsOf(RandomAccessFile file, Entry entry)
      throws IOException {
    List<CodedInstant> instants = new ArrayList<>();
    Chunk chunk;
    for (long at = entry.offset();
        instants.size() < entry.instants() && (chunk = Chunk.from(file, at)) != null;
        at = chunk.end()) {
      Stamp stamp = ChunkBodies.stampOf(chunk);
      if (stamp != null) {
        boolean isNext = stamp.group() == entry.group() && stamp.codingIndex() == instants.size();
        byte[] body = isNext ? chunk.body(file) : null;
        if (body == null) {
          break;
        }
        instants.add(ChunkBodies.instant(body));
      }
    }
    return instants;
  }

  /** Not a channel, which an interrupt would turn into an error. */
  private RandomAccessFile open() throws IOException {
    return new RandomAccessFile(path.toFile(), "r");
  }
}
