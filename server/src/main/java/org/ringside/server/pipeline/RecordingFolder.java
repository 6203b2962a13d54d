package org.ringside.server.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ringside.model.InputException;
import org.ringside.proto.recording.Segments;

/** Where a recording goes. It is written aside, so that a failed run changes nothing there. */
public final class RecordingFolder implements AutoCloseable {
  private static final String DRAFT_PREFIX = ".unfinished-";

  private final Path folder;
  private final boolean existed;
  private final Path draft;

  public RecordingFolder(Path folder, boolean overwrite) {
    this.folder = folder;
    existed = Files.exists(folder);
    if (existed && !Files.isDirectory(folder)) {
      throw new InputException(
          folder + " is a file, and a recording is a folder. Choose another name.");
    }
    if (Segments.recordingsIn(folder).contains(folder) && !overwrite) {
      throw new InputException(
          folder + " already holds a recording. Choose another folder, or add --overwrite.");
    }
    try {
      draft = Files.createTempDirectory(Files.createDirectories(folder), DRAFT_PREFIX);
    } catch (IOException e) {
      throw new InputException(
          "cannot write in " + folder + " (" + e.getMessage() + "). Choose another place.", e);
    }
  }

  /** The folder to write in. */
  public Path draft() {
    return draft;
  }

  /** Puts what was written in place of any earlier recording. */
  public void finish() {
    try {
      for (Path old : Segments.in(folder)) {
        Files.delete(old);
      }
      for (Path segment : filesIn(draft)) {
        Files.move(segment, folder.resolve(draft.relativize(segment)));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      for (Path unfinished : filesIn(draft)) {
        Files.delete(unfinished);
      }
      Files.delete(draft);
      if (!existed && filesIn(folder).isEmpty()) {
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static List<Path> filesIn(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("cannot write the recording " + folder + ": " + cause, cause);
  }
}
