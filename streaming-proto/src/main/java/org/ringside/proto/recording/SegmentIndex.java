package org.ringside.proto.recording;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.ringside.proto.FormatException;
import org.ringside.proto.Stamp;

/** Where a segment's groups are. A writer keeps one, and a reader can build it again from heads. */
final class SegmentIndex {
  /**
   * @param offset of its first chunk
   * @param platesOffset of the chunk with the latest plates before it, or 0
   * @param anchorFrame later than {@code firstFrame} if the group is not coded in display order
   */
  record Entry(
      long group,
      long firstFrame,
      long lastFrame,
      long anchorFrame,
      long offset,
      long platesOffset,
      int instants) {

    private Entry with(long frame, int count) {
      long first = Math.min(firstFrame, frame);
      long last = Math.max(lastFrame, frame);
      return new Entry(group, first, last, anchorFrame, offset, platesOffset, count);
    }
  }

  private static final int ENTRY_BYTES = 6 * Long.BYTES + Integer.BYTES;

  private final List<Entry> entries = new ArrayList<>();
  private long platesOffset;

  List<Entry> entries() {
    return entries;
  }

  /** Notes a chunk of an instant or of plates. */
  void add(int kind, Stamp stamp, long offset) {
    int last = entries.size() - 1;
    long frame = stamp.frame();
    int count = stamp.codingIndex() + 1;
    if (kind == Chunk.INSTANT && last >= 0 && entries.get(last).group() == stamp.group()) {
      entries.set(last, entries.get(last).with(frame, count));
    } else if (kind == Chunk.INSTANT) {
      entries.add(new Entry(stamp.group(), frame, frame, frame, offset, platesOffset, count));
    }
    if (stamp.isAnchor() && stamp.plateGroup()) {
      platesOffset = offset;
    }
  }

  /**
   * The entries, and then the size of the whole chunk, by which it is found from the file's end.
   */
  byte[] toBody() {
    ByteBuffer body = ByteBuffer.allocate(entries.size() * ENTRY_BYTES + Integer.BYTES);
    for (Entry entry : entries) {
      body.putLong(entry.group()).putLong(entry.firstFrame()).putLong(entry.lastFrame());
      body.putLong(entry.anchorFrame()).putLong(entry.offset()).putLong(entry.platesOffset());
      body.putInt(entry.instants());
    }
    return body.putInt(Chunk.HEAD_BYTES + body.capacity()).array();
  }

  static SegmentIndex ofBody(byte[] body) {
    SegmentIndex index = new SegmentIndex();
    for (ByteBuffer in = ByteBuffer.wrap(body); in.remaining() > ENTRY_BYTES; ) {
      Entry entry =
          new Entry(
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getInt());
      if (entry.firstFrame() < 0 || entry.offset() < 0 || entry.platesOffset() < 0) {
        throw new FormatException("its index has a negative number");
      }
      index.entries.add(entry);
    }
    return index;
  }
}
