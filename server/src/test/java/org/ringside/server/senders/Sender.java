package org.ringside.server.senders;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Threads;

/** A process that stands in for cameras, and sends {@link Numbers}. It ends with this one. */
public final class Sender implements AutoCloseable {
  public static final String H264 =
      "-c:v libx264 -preset ultrafast -tune zerolatency -threads 1 -g 8 -flush_packets 1 ";
  public static final String RTSP_H264 =
      "camera ! openh264enc gop-size=8 ! rtph264pay name=pay0 config-interval=-1";
  public static final String RTSP_USER = "admin";
  public static final String RTSP_PASSWORD = "s3cret @:/?#%41+&\"'";

  private final Process process;

  private Sender(List<String> command) {
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new UncheckedIOException("these tests need " + command.get(0), e);
    }
  }

  /**
   * The {@code ffmpeg} command, reading raw pictures as it would a capture card's.
   *
   * @param options separated by spaces; they end with the output, unless {@code words} follow
   */
  public static Sender ffmpeg(Size size, String options, String... words) {
    String input =
        "ffmpeg -v fatal -probesize 32 -f rawvideo -pix_fmt yuv420p -s %s -r %d -i - "
            .formatted(size, Numbers.FPS);
    Sender sender =
        new Sender(
            Stream.concat(Stream.of((input + options).split(" +")), Stream.of(words)).toList());
    Threads.daemon("camera", () -> sender.film(size)).start();
    return sender;
  }

  private void film(Size size) {
    try (OutputStream pictures = process.getOutputStream()) {
      for (long number = Numbers.now(); process.isAlive(); number++) {
        Thread.sleep(Math.max(0, number * 1000 / Numbers.FPS - System.currentTimeMillis()));
        pictures.write(Numbers.draw(number, size));
        pictures.flush();
      }
    } catch (IOException | InterruptedException e) {
      process.destroyForcibly();
    }
  }

  /** GStreamer's RTSP server, once it listens. The sides of {@code size} divide by 8 and by 6. */
  public static Sender rtsp(int port, Size size, Map<String, String> pipelinesByPath) {
    try (var script = Sender.class.getResourceAsStream("rtsp_server.py")) {
      List<String> command =
          new ArrayList<>(
              List.of("/usr/bin/python3", "-c", new String(script.readAllBytes(), UTF_8)));
      Stream.of(port, Numbers.FPS, size.width(), size.height(), RTSP_USER, RTSP_PASSWORD)
          .forEach(word -> command.add(word.toString()));
      pipelinesByPath.forEach((path, pipeline) -> command.addAll(List.of(path, pipeline)));
      Sender server = new Sender(command);
      if (server.process.inputReader(UTF_8).readLine() == null) {
        throw new AssertionError("GStreamer's RTSP server did not start; bin/test installs it");
      }
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** It falls silent with its sockets open. */
  public void freeze() {
    signal("STOP");
  }

  public void thaw() {
    signal("CONT");
  }

  private void signal(String name) {
    if (process.isAlive()) {
      new Sender(List.of("sh", "-c", "kill -" + name + " " + process.pid()))
          .process
          .onExit()
          .join();
    }
  }

  /** Kills it, with no farewell. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }
}
