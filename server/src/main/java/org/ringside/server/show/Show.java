package org.ringside.server.show;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Logger;
import org.ringside.model.InputException;
import org.ringside.server.common.Threads;
import org.ringside.server.hub.Hub;

/** A server's streams, each on its own thread, so that one's failure leaves the others playing. */
public final class Show implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Show.class.getName());

  private final List<LiveStream> streams = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private final BlockingQueue<RuntimeException> failures = new LinkedBlockingQueue<>();

  /** The stream becomes the show's to close. */
  public void add(LiveStream stream, Hub hub) {
    streams.add(stream);
    stream.attach(hub);
    threads.add(Threads.daemon("encode", () -> play(stream, hub)));
  }

  /** Plays until interrupted or until every stream has failed, and then throws the last failure. */
  public void run() throws InterruptedException {
    threads.forEach(Thread::start);
    try {
      for (int playing = threads.size(); playing > 1; playing--) {
        LOG.severe(failures.take().getMessage());
      }
      throw failures.take();
    } finally {
      // Before the caller closes the sockets that they write to.
      threads.forEach(Thread::interrupt);
      threads.forEach(Threads::awaitEnd);
    }
  }

  private void play(LiveStream stream, Hub hub) {
    String stopped = "stream \"" + stream.name() + "\" stopped: ";
    try {
      stream.play(hub);
      fail(hub, new IllegalStateException(stopped + "its source ended"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (InputException e) {
      fail(hub, new InputException(stopped + e.getMessage(), e));
    } catch (RuntimeException | Error e) {
      fail(hub, new IllegalStateException(stopped + e, e));
    }
  }

  private void fail(Hub hub, RuntimeException failure) {
    hub.end();
    failures.add(failure);
  }

  @Override
  public void close() {
    streams.forEach(LiveStream::close);
  }
}
