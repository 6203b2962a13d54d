package org.ringside.server.bench;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.ringside.model.geometry.Size;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.common.Threads;
import org.ringside.server.senders.Numbers;

/** One viewer that times its pauses, and one that reads the age of each picture from its number. */
final class SoakViewers implements WebSocket.Listener, AutoCloseable {
  private final Process decoder;
  private final String views;
  private final List<Integer> agesInFrames = new ArrayList<>();
  private CompletableFuture<?> sending = CompletableFuture.completedFuture(null);
  private long messages;
  private long lastNanos;
  private long longestPauseNanos;
  private volatile boolean connected = true;

  /** The first watches {@code views}, a JSON array. FFmpeg decodes cam0's MP4 for the second. */
  SoakViewers(String address, String views, Size size) throws IOException {
    this.views = views;
    HttpClient.newHttpClient()
        .newWebSocketBuilder()
        .buildAsync(URI.create("ws://" + address + "/ws/soak"), this)
        .join();
    String command =
        "ffmpeg -v fatal -nostdin -threads 1 -flags low_delay -analyzeduration 1 -i http://%s/streams/soak/cam0.mp4 -fps_mode passthrough -threads 1 -f rawvideo -pix_fmt gray -flush_packets 1 -";
    decoder = new ProcessBuilder(command.formatted(address).split(" ")).start();
    Threads.daemon("ages", () -> readAges(size)).start();
  }

  private void readAges(Size size) {
    try (InputStream pictures = decoder.getInputStream()) {
      byte[] luma = new byte[size.area()];
      while (pictures.readNBytes(luma, 0, luma.length) == luma.length) {
        synchronized (this) {
          agesInFrames.add(Numbers.between(Numbers.read(luma, size), Numbers.now()));
        }
      }
    } catch (IOException e) {
      connected = false;
    }
  }

  @Override
  public void onOpen(WebSocket socket) {
    send(socket, "{\"type\":\"select\",\"views\":" + views + "}");
    socket.request(Long.MAX_VALUE);
  }

  @Override
  public synchronized CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
    if (last) {
      long nowNanos = System.nanoTime();
      longestPauseNanos = messages == 0 ? 0 : Math.max(longestPauseNanos, nowNanos - lastNanos);
      lastNanos = nowNanos;
      send(socket, "{\"type\":\"ack\",\"messages\":" + ++messages + "}");
    }
    return null;
  }

  private synchronized void send(WebSocket socket, String text) {
    sending = sending.thenCompose(unused -> socket.sendText(text, true));
  }

  @Override
  public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
    connected = false;
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    connected = false;
  }

  boolean areConnected() {
    return connected && decoder.isAlive();
  }

  /** Since the last call, a pause that is still going on included. */
  synchronized double takeLongestPauseSeconds() {
    double seconds = Math.max(longestPauseNanos, System.nanoTime() - lastNanos) / 1e9;
    longestPauseNanos = 0;
    return seconds;
  }

  /** The median since the last call, from the camera's shutter to a decoded picture. */
  synchronized OptionalDouble takeDelaySeconds() {
    double[] frames = agesInFrames.stream().mapToDouble(age -> age + 0.5).toArray();
    agesInFrames.clear();
    return frames.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Median.of(Arrays.stream(frames)) / Numbers.FPS);
  }

  @Override
  public void close() {
    decoder.destroyForcibly();
  }
}
