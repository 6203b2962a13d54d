package org.ringside.server.relay;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cuts messages to the size that NATS takes, and joins them. A piece starts with the number of its
 * message, its index and their count.
 */
final class Fragments {
  private static final int HEADER_BYTES = 3 * Integer.BYTES;
  private static final int MAX_UNFINISHED_BYTES = 256 << 20;

  private final Map<String, List<byte[]>> unfinished = new HashMap<>();
  private long unfinishedBytes;

  static List<byte[]> cut(byte[] message, int maxPayloadBytes, int number) {
    int room = maxPayloadBytes - HEADER_BYTES;
    int count = Math.max(1, (message.length + room - 1) / room);
    List<byte[]> pieces = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int length = Math.min(room, message.length - index * room);
      pieces.add(
          ByteBuffer.allocate(HEADER_BYTES + length)
              .putInt(number)
              .putInt(index)
              .putInt(count)
              .put(message, index * room, length)
              .array());
    }
    return pieces;
  }

  /** The message that this piece completes, if any. One that lacks a piece is lost. */
  byte @Nullable [] add(String subject, byte[] piece) {
    List<byte[]> pieces = Objects.requireNonNullElseGet(unfinished.remove(subject), ArrayList::new);
    ByteBuffer header = ByteBuffer.wrap(piece);
    if (piece.length < HEADER_BYTES || !follows(pieces, header)) {
      forget(pieces);
    }
    if (piece.length < HEADER_BYTES || !follows(pieces, header)) {
      return null;
    }
    pieces.add(piece);
    unfinishedBytes += piece.length;
    if (pieces.size() < header.getInt(2 * Integer.BYTES)) {
      unfinished.put(subject, pieces);
      if (unfinishedBytes > MAX_UNFINISHED_BYTES) {
        unfinished.clear();
        unfinishedBytes = 0;
      }
      return null;
    }
    ByteBuffer message =
        ByteBuffer.allocate(pieces.stream().mapToInt(part -> part.length - HEADER_BYTES).sum());
    pieces.forEach(part -> message.put(part, HEADER_BYTES, part.length - HEADER_BYTES));
    forget(pieces);
    return message.array();
  }

  private static boolean follows(List<byte[]> pieces, ByteBuffer header) {
    return header.getInt(Integer.BYTES) == pieces.size()
        && (pieces.isEmpty() || ByteBuffer.wrap(pieces.get(0)).getInt() == header.getInt(0));
  }

  private void forget(List<byte[]> pieces) {
    pieces.forEach(piece -> unfinishedBytes -= piece.length);
    pieces.clear();
  }
}
