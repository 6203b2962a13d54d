package org.ringside.server.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ringside.model.InputException;
import org.ringside.server.media.OutputFile;

/** A file that a command will write after long work, which must not be lost to a bad name. */
record Output(Path file, boolean overwrite) {
  void requireWritable() {
    if (!overwrite && Files.isRegularFile(file)) {
      throw new InputException(file + " exists. Choose another name, or add --overwrite.");
    }
    new OutputFile(file).close();
  }
}
