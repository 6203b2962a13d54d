package org.ringside.proto.recording;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes the files of a recording. */
public interface Disk {
  /** The file must be new. What is written goes out unbuffered, and a flush makes it last. */
  OutputStream create(Path file) throws IOException;

  static Disk real() {
    return file -> {
      Files.createFile(file);
      syncFolders(file.toAbsolutePath());
      return new FileOutputStream(file.toFile(), true) {
        @Override
        public void flush() throws IOException {
          getFD().sync();
        }
      };
    };
  }

  /** A power cut would otherwise lose a new file's name, or those of the new folders above it. */
  private static void syncFolders(Path file) {
    Path folder = file.getParent();
    for (int level = 0; level < 4 && folder != null; level++, folder = folder.getParent()) {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      } catch (IOException e) {
        return; // Windows opens no folder, and needs none of this.
      }
    }
  }
}
