package org.ringside.server.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/**
 * Tells when files have changed and come to rest. It polls, since editors and certificate tools
 * replace files in ways that a watch on the file or its folder misses.
 */
public final class FileWatch implements AutoCloseable {
  private static final long POLL_MS = 400;

  private final List<Path> files;
  private final Thread thread;
  private List<String> seen;

  /** Notes the files as they are. Make it before reading them, so that no change falls between. */
  public FileWatch(List<Path> files, Runnable onChange) {
    this.files = files;
    seen = fingerprints();
    thread = Threads.daemon("file-watch", () -> poll(onChange));
  }

  public void start() {
    thread.start();
  }

  private void poll(Runnable onChange) {
    try {
      for (List<String> before = seen; ; ) {
        Thread.sleep(POLL_MS);
        List<String> now = fingerprints();
        if (now.equals(before) && !now.equals(seen)) {
          seen = now;
          onChange.run();
        }
        before = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private List<String> fingerprints() {
    return files.stream().map(FileWatch::fingerprint).toList();
  }

  private static String fingerprint(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.lastModifiedTime() + " " + now.size() + " " + now.fileKey();
    } catch (IOException e) {
      return "unreadable";
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    Threads.awaitEnd(thread);
  }
}
