package org.ringside.server.testing;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireReader;

/** A viewer on the JDK's WebSocket client, which keeps all that it is sent. */
public final class SocketViewer implements WebSocket.Listener, StreamSink, AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  public final List<CodedInstant> instants = new CopyOnWriteArrayList<>();
  public final List<String> texts = new CopyOnWriteArrayList<>();
  public final AtomicInteger messages = new AtomicInteger();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final StringBuilder text = new StringBuilder();
  private final WebSocket socket;
  private volatile boolean closed;

  public SocketViewer(String url) {
    socket = HTTP.newWebSocketBuilder().buildAsync(URI.create(url), this).join();
  }

  /** Takes JSON with single quotes. */
  public void send(String json) {
    socket.sendText(json.replace('\'', '"'), true).join();
  }

  /** Waits for a text message of a type, and takes it out of {@link #texts}. */
  public String take(String type) {
    String start = "{\"type\":\"" + type + "\"";
    Eventually.holds(
        "a message of type " + type + " comes",
        () -> texts.stream().anyMatch(each -> each.startsWith(start)));
    String found = texts.stream().filter(each -> each.startsWith(start)).findFirst().orElseThrow();
    texts.remove(found);
    return found;
  }

  public Catalog takeCatalog() {
    String message = take("catalog");
    return CatalogJson.read(message.substring(message.indexOf('{', 1), message.length() - 1));
  }

  public void awaitClose() {
    Eventually.holds("the socket closes", () -> closed);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    text.append(part);
    if (last) {
      texts.add(text.toString());
      text.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
    while (part.hasRemaining()) {
      bytes.write(part.get());
    }
    if (last) {
      WireReader.read(bytes.toByteArray(), this);
      bytes.reset();
      messages.incrementAndGet();
    }
    from.request(1);
    return null;
  }

  @Override
  public void announce(Catalog catalog) {
    throw new AssertionError("a catalog comes as text");
  }

  @Override
  public void publish(CodedInstant instant) {
    instants.add(instant);
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    closed = true;
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable failure) {
    closed = true;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
