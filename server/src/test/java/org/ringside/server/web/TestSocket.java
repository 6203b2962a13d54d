package org.ringside.server.web;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;

/** The JDK's WebSocket client, which shares no code with the server. */
final class TestSocket implements WebSocket.Listener, AutoCloseable {
  static final HttpClient HTTP = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  private final BlockingQueue<Object> events = new LinkedBlockingQueue<>();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final StringBuilder text = new StringBuilder();
  private volatile boolean reading = true;
  final WebSocket socket;

  TestSocket(int port, String path) {
    socket =
        HTTP.newWebSocketBuilder()
            .buildAsync(URI.create("ws://127.0.0.1:" + port + path), this)
            .join();
  }

  void send(String message) {
    socket.sendText(message, true).join();
  }

  void setReading(boolean reading) {
    this.reading = reading;
    if (reading) {
      socket.request(1);
    }
  }

  /** The next event: a String, a byte[], or the close status as an Integer. */
  <T> T next(Class<T> kind) throws InterruptedException {
    Object event = events.poll(30, SECONDS);
    assertThat(event).isInstanceOf(kind);
    return kind.cast(event);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    text.append(part);
    if (last) {
      events.add(text.toString());
      text.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
    byte[] copy = new byte[part.remaining()];
    part.get(copy);
    bytes.writeBytes(copy);
    if (last) {
      events.add(bytes.toByteArray());
      bytes.reset();
    }
    if (reading) {
      from.request(1);
    }
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    events.add(status);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable failure) {
    events.add(failure);
  }

  @Override
  public void close() {
    socket.abort();
  }
}
