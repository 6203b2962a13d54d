package org.ringside.server.ingest.rtmp;

import java.io.InputStream;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ringside.server.media.MediaException;

/**
 * Hands one camera's publishers to its feed, as FLV. The bytes pass through memory, so there is no
 * second port by which to get round the key.
 */
public final class RtmpDoor implements AutoCloseable {
  private static final long POLL_MS = 50;

  /** A publisher that has been silent for this long makes way for a new one. */
  private static final long SILENT_NANOS = 1_000_000_000;

  final RtmpAddress address;
  private final Object binding = new Object();
  private @Nullable RtmpPort port;
  private volatile boolean closed;

  private @Nullable FlvPipe latest;
  private boolean taken;
  private boolean refused;

  public RtmpDoor(RtmpAddress address) {
    this.address = address;
  }

  /** Listens, if it does not yet, and waits. Reading the stream gives up on the same condition. */
  public InputStream awaitPublisher(BooleanSupplier shouldStop) throws InterruptedException {
    synchronized (binding) {
      port = port == null && !closed ? RtmpPort.join(this) : port;
    }
    return take(shouldStop);
  }

  private synchronized InputStream take(BooleanSupplier shouldStop) throws InterruptedException {
    refused = false;
    while (latest == null || taken) {
      if (refused || shouldStop.getAsBoolean()) {
        throw new MediaException("a publisher came with another path or stream key");
      }
      wait(POLL_MS);
    }
    taken = true;
    latest.stopWhen(shouldStop);
    return latest;
  }

  /** False if the camera has a publisher that is still sending. */
  synchronized boolean admit(FlvPipe pipe) {
    if (closed || (latest != null && latest.silentNanos() < SILENT_NANOS)) {
      return false;
    }
    if (latest != null) {
      latest.close();
    }
    latest = pipe;
    taken = false;
    notifyAll();
    return true;
  }

  /** Somebody had no camera's key, and may have meant this one. */
  synchronized void noteRefusal() {
    refused = true;
    notifyAll();
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      if (latest != null) {
        latest.close();
      }
    }
    synchronized (binding) {
      if (port != null) {
        port.leave(this);
        port = null;
      }
    }
  }
}
