package org.ringside.server.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code ffmpeg} command, as a maker of footage, a sender and a second opinion. */
public final class FfmpegCommand implements AutoCloseable {
  private final Process process;

  /** Starts it in {@code folder}. Arguments are separated by spaces. */
  public FfmpegCommand(Path folder, String arguments) {
    List<String> command =
        new ArrayList<>(List.of("ffmpeg", "-v", "error", "-nostdin", "-y", "-timelimit", "60"));
    command.addAll(List.of(arguments.split(" +")));
    try {
      process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException("these tests need the ffmpeg command", e);
    }
  }

  /** Runs it to its end, and returns its standard output. */
  public static byte[] run(Path folder, String arguments) {
    try (FfmpegCommand command = new FfmpegCommand(folder, arguments)) {
      byte[] output = command.process.getInputStream().readAllBytes();
      if (command.process.onExit().join().exitValue() != 0) {
        throw new AssertionError("ffmpeg failed: " + arguments);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
