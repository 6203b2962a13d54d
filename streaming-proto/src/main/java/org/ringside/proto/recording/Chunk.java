package org.ringside.proto.recording;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The unit of writing and of damage, as its head describes it.
 *
 * @param opening the start of its body. The head's checksum covers it, so that a stamp can be
 *     trusted without reading the pictures behind it.
 */
record Chunk(long offset, int kind, int length, int checksum, ByteBuffer opening) {
  static final int CATALOG = 1;
  static final int INSTANT = 2;
  static final int PLATES = 3;
  static final int INDEX = 4;
  static final int HEAD_BYTES = 16;

  /** Three bytes that mark a head, in front of its kind. */
  private static final int MARK = 0xF5_52_53;

  private static final int CHECKED_HEAD_BYTES = 12;
  private static final int OPENING_BYTES = 64;
  private static final int MAX_BODY_BYTES = 1 << 30;
  private static final int SEARCH_BYTES = 1 << 16;

  /** A head and the body. */
  static byte[] frame(int kind, byte[] body) {
    byte[] chunk = new byte[HEAD_BYTES + body.length];
    System.arraycopy(body, 0, chunk, HEAD_BYTES, body.length);
    fillHead(chunk, kind, body.length);
    return chunk;
  }

  /** For an array that has a body behind room for the head. */
  static void fillHead(byte[] chunk, int kind, int bodyLength) {
    ByteBuffer head = ByteBuffer.wrap(chunk).putInt(MARK << 8 | kind).putInt(bodyLength);
    head.putInt(checksumOf(chunk, HEAD_BYTES, bodyLength)).putInt(headChecksum(chunk, bodyLength));
  }

  /** Null unless a sound head starts there. */
  static @Nullable Chunk at(RandomAccessFile file, long offset) throws IOException {
    byte[] start = read(file, offset, HEAD_BYTES + OPENING_BYTES);
    ByteBuffer head = ByteBuffer.wrap(start);
    if (start.length < HEAD_BYTES || head.getInt(0) >>> 8 != MARK) {
      return null;
    }
    int length = head.getInt(4);
    int opening = Math.min(length, OPENING_BYTES);
    boolean sound =
        length >= 0
            && length <= MAX_BODY_BYTES
            && start.length >= HEAD_BYTES + opening
            && head.getInt(CHECKED_HEAD_BYTES) == headChecksum(start, length);
    return sound
        ? new Chunk(offset, start[3] & 255, length, head.getInt(8), head.slice(HEAD_BYTES, opening))
        : null;
  }

  /** The first sound head at or after an offset, or null. */
  static @Nullable Chunk from(RandomAccessFile file, long offset) throws IOException {
    Chunk found = at(file, offset);
    for (long start = offset; found == null && start < file.length(); start += SEARCH_BYTES) {
      ByteBuffer block = ByteBuffer.wrap(read(file, start, SEARCH_BYTES + Integer.BYTES - 1));
      for (int at = 0; found == null && at + Integer.BYTES <= block.limit(); at++) {
        found = block.getInt(at) >>> 8 == MARK ? at(file, start + at) : null;
      }
    }
    return found;
  }

  long end() {
    return offset + HEAD_BYTES + length;
  }

  /** Null if it is damaged or cut short. */
  byte @Nullable [] body(RandomAccessFile file) throws IOException {
    if (end() > file.length()) {
      return null;
    }
    byte[] body = read(file, offset + HEAD_BYTES, length);
    return body.length == length && checksumOf(body, 0, length) == checksum ? body : null;
  }

  /** As many of the bytes as the file has. */
  static byte[] read(RandomAccessFile file, long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(offset);
    for (int filled = 0; filled < length; ) {
      int count = file.read(bytes, filled, length - filled);
      if (count < 0) {
        return Arrays.copyOf(bytes, filled);
      }
      filled += count;
    }
    return bytes;
  }

  private static int headChecksum(byte[] chunk, int bodyLength) {
    CRC32 crc = new CRC32();
    crc.update(chunk, 0, CHECKED_HEAD_BYTES);
    crc.update(chunk, HEAD_BYTES, Math.min(bodyLength, OPENING_BYTES));
    return (int) crc.getValue();
  }

  private static int checksumOf(byte[] bytes, int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
