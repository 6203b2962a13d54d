package org.ringside.server.ingest.rtmp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.function.BooleanSupplier;

/** A publisher's messages as an FLV file, written on the event loop and read by FFmpeg. */
final class FlvPipe extends InputStream {
  private static final int MAX_WAITING_BYTES = 32 << 20;
  private static final int TAG_HEADER_BYTES = 11;
  private static final long POLL_MS = 50;

  /** It promises no stream, so that FFmpeg waits for none. */
  private static final byte[] HEADER = {'F', 'L', 'V', 1, 0, 0, 0, 0, 9, 0, 0, 0, 0};

  private final ArrayDeque<ByteBuffer> waiting = new ArrayDeque<>();
  private final Runnable hangUp;
  private BooleanSupplier shouldStop = () -> false;
  private long waitingBytes = HEADER.length;
  private long lastWriteNanos = System.nanoTime();
  private boolean ended;

  FlvPipe(Runnable hangUp) {
    this.hangUp = hangUp;
    waiting.add(ByteBuffer.wrap(HEADER));
  }

  synchronized void stopWhen(BooleanSupplier condition) {
    shouldStop = condition;
  }

  synchronized void write(int type, int timeMs, ByteBuf body) {
    int size = body.readableBytes();
    if (ended || waitingBytes + size > MAX_WAITING_BYTES) {
      close();
      return;
    }
    byte[] tag = new byte[TAG_HEADER_BYTES + size + Integer.BYTES];
    Unpooled.wrappedBuffer(tag)
        .clear()
        .writeByte(type)
        .writeMedium(size)
        .writeMedium(timeMs)
        .writeByte(timeMs >>> 24)
        .writeMedium(0)
        .writeBytes(body)
        .writeInt(TAG_HEADER_BYTES + size);
    waiting.add(ByteBuffer.wrap(tag));
    waitingBytes += tag.length;
    lastWriteNanos = System.nanoTime();
    notifyAll();
  }

  /** For ever, once it has ended. */
  synchronized long silentNanos() {
    return ended ? Long.MAX_VALUE : System.nanoTime() - lastWriteNanos;
  }

  @Override
  public int read() throws InterruptedIOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 255;
  }

  @Override
  public synchronized int read(byte[] target, int offset, int room) throws InterruptedIOException {
    try {
      while (waiting.isEmpty() && !ended && !shouldStop.getAsBoolean()) {
        wait(POLL_MS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    ByteBuffer first = waiting.peek();
    if (first == null) {
      return -1;
    }
    int count = Math.min(room, first.remaining());
    first.get(target, offset, count);
    waitingBytes -= count;
    if (!first.hasRemaining()) {
      waiting.remove();
    }
    return count;
  }

  /** Either end may. What has been written can still be read. */
  @Override
  public synchronized void close() {
    if (!ended) {
      ended = true;
      hangUp.run();
      notifyAll();
    }
  }
}
