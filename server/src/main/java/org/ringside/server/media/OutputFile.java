package org.ringside.server.media;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.ringside.model.InputException;

/** A file that appears whole or not at all. Closing it without {@link #finish} leaves no trace. */
public final class OutputFile implements AutoCloseable {
  private final Path path;
  private final Path destination;
  private final Path partial;
  private final OutputStream out;

  /** The innermost first. */
  private final List<Path> madeFolders = new ArrayList<>();

  /** Makes any missing folders on the way to {@code path}. */
  public OutputFile(Path path) {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw new InputException("cannot write " + path + ": it is a folder. Name a file.");
    }
    try {
      // A pipe or a device is written where it is, and a link stays a link.
      boolean special = Files.exists(path) && !Files.isRegularFile(path);
      destination = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
      partial =
          special
              ? destination
              : destination.resolveSibling("." + destination.getFileName() + ".part");
      Path folder = destination.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        for (Path above = folder;
            above != null && Files.notExists(above, LinkOption.NOFOLLOW_LINKS);
            above = above.getParent()) {
          madeFolders.add(above);
        }
        Files.createDirectories(folder);
      }
      out = Files.newOutputStream(partial);
    } catch (FileSystemException e) {
      throw new InputException(
          "cannot write " + path + ": " + cause(e) + ". Choose another place.", e);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes a whole file at once. */
  public static void write(Path path, byte[] content) {
    try (OutputFile file = new OutputFile(path)) {
      file.append(content);
      file.finish();
    }
  }

  public void append(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Where it lies until it is finished, for a writer that opens files itself. */
  Path draft() {
    return partial;
  }

  /** Puts the file in its place. */
  public void finish() {
    try {
      out.close();
      if (!partial.equals(destination)) {
        Files.move(partial, destination, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
      if (!partial.equals(destination) && Files.deleteIfExists(partial)) {
        // Whatever else has been put in a folder meanwhile keeps it.
        madeFolders.forEach(folder -> folder.toFile().delete());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException("cannot write " + path + ": " + e.getMessage(), e);
  }

  private static String cause(FileSystemException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getFile() + " is not a folder";
    }
    return e.getReason() == null ? "its folder cannot be made" : e.getReason();
  }
}
