package org.ringside.server.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A command that tests take as a second opinion. */
public final class Tool {
  private Tool() {}

  /** Runs it to its end with no input, and returns its status and all that it printed. */
  public static CommandResult run(Path folder, String shellCommand) {
    try {
      Process process =
          new ProcessBuilder("sh", "-c", shellCommand)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      process.getOutputStream().close();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new CommandResult(process.onExit().join().exitValue(), printed, printed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
