package org.ringside.server.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.ringside.proto.CodedInstant;
import org.ringside.server.hub.Hub;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.LocalWeb;
import org.ringside.server.web.WebServer;

/** A viewer on a real socket that counts all that it is sent: catalog, pictures and framing. */
final class SocketCounter implements WebSocket.Listener {
  private final Semaphore messages = new Semaphore(0);
  private long bytes;
  private long messageBytes;

  static long bytesToWatch(Clip.Coded coded, String left, String right)
      throws InterruptedException {
    PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Hub hub = new Hub("bench", metrics);
    hub.announce(coded.catalog);
    SocketCounter counter = new SocketCounter();
    try (WebServer server = LocalWeb.start("127.0.0.1", 0, List.of(hub), metrics)) {
      WebSocket socket =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .build()
              .newWebSocketBuilder()
              .buildAsync(URI.create("ws://127.0.0.1:" + server.port() + "/ws/bench"), counter)
              .join();
      socket
          .sendText("{\"type\":\"select\",\"views\":[\"" + left + "\",\"" + right + "\"]}", true)
          .join();
      Eventually.holds("the views are selected", () -> !hub.viewersByView().isEmpty());
      counter.messages.acquire();
      for (CodedInstant instant : coded.codedInstants) {
        hub.publish(instant);
        counter.messages.acquire();
      }
      socket.abort();
    }
    return counter.bytes;
  }

  @Override
  public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    return count(socket, part.toString().getBytes(UTF_8).length, last);
  }

  @Override
  public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer part, boolean last) {
    return count(socket, part.remaining(), last);
  }

  private CompletionStage<?> count(WebSocket socket, int length, boolean last) {
    messageBytes += length;
    if (last) {
      bytes += messageBytes + (messageBytes < 126 ? 2 : messageBytes < 65536 ? 4 : 10);
      messageBytes = 0;
      messages.release();
    }
    socket.request(1);
    return null;
  }
}
