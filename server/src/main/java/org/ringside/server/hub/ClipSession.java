package org.ringside.server.hub;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.Progress;

/**
 * One viewer's clip. It receives a path file, and answers with an error or with the clip's length,
 * its bytes and the end.
 */
final class ClipSession implements Session {
  private static final Logger LOG = Logger.getLogger(ClipSession.class.getName());
  private static final int PART_BYTES = 256 * 1024;

  private final ClipQueue queue;
  private final ViewerLink link;
  private final Past past;
  private @Nullable Future<?> job;
  private @Nullable FileChannel file;
  private volatile boolean closed;

  ClipSession(ClipQueue queue, ViewerLink link, Past past) {
    this.queue = queue;
    this.link = link;
    this.past = past;
  }

  @Override
  public void receive(String pathFile) {
    if (job != null || !(past.recorded() instanceof Archive archive)) {
      refuse("A clip is asked for once, of a stream that is recorded.");
    } else if (queue.enter(this)) {
      job = queue.making().submit(() -> make(archive.folder(), pathFile));
    } else {
      fail(503, "The server is making all the clips that it allows. Try again later.");
    }
  }

  private void make(Path recording, String pathFile) {
    try {
      FileChannel made = written(recording, pathFile);
      long bytes = made.size();
      keep(made);
      later(() -> link.sendText("{\"type\":\"clip\",\"bytes\":" + bytes + "}"));
      sendPart(made);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (InputException e) {
      later(() -> refuse(String.valueOf(e.getMessage())));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      failFor(e);
    }
  }

  private FileChannel written(Path recording, String pathFile)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("ringside-clip");
    Path mp4 = folder.resolve("clip.mp4");
    try {
      queue.maker().write(recording, pathFile, mp4, Progress.SILENT);
      return FileChannel.open(mp4, StandardOpenOption.READ);
    } finally {
      // An open file can still be read, and then not even a crash leaves it behind.
      Files.deleteIfExists(mp4);
      if (!folder.toFile().delete()) {
        folder.toFile().deleteOnExit();
      }
    }
  }

  private synchronized void keep(FileChannel made) {
    file = made;
    if (closed) {
      discardFile();
    }
  }

  private void sendPart(FileChannel made) {
    try {
      ByteBuffer part = ByteBuffer.allocate(PART_BYTES);
      if (made.read(part) < 0) {
        later(() -> link.sendText(Notices.END));
        return;
      }
      List<byte[]> bytes = List.of(Arrays.copyOf(part.array(), part.position()));
      later(() -> link.sendRecords(bytes, () -> queue.reading().execute(() -> sendPart(made))));
    } catch (IOException e) {
      failFor(e);
    }
  }

  private void later(Runnable step) {
    link.execute(
        () -> {
          if (!closed) {
            step.run();
          }
        });
  }

  private void failFor(Throwable cause) {
    later(
        () -> {
          LOG.log(Level.WARNING, "a clip failed", cause);
          fail(500, "The clip failed. The server's log says why.");
        });
  }

  @Override
  public void refuse(String reason) {
    fail(400, reason);
  }

  private void fail(int status, String reason) {
    close();
    link.refuse(status, reason);
  }

  @Override
  public void close() {
    closed = true;
    if (job != null) {
      job.cancel(true);
    }
    discardFile();
    queue.leave(this);
  }

  private synchronized void discardFile() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      LOG.log(Level.FINE, "a clip's file did not close", e);
    }
  }
}
