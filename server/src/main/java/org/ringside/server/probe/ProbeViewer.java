package org.ringside.server.probe;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.layout.View;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.FormatException;
import org.ringside.server.common.WallClock;

/** One headless viewer. It lives on its socket's event loop. */
final class ProbeViewer {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Completes once it has the catalog and has selected its views. */
  final CompletableFuture<List<String>> selected = new CompletableFuture<>();

  private final ProbeOptions options;
  private final LongConsumer onLatencyUs;
  private final Consumer<Throwable> onFailure;
  private @Nullable WebSocket socket;
  private @Nullable Reception reception;
  private long bytes;
  private long messages;
  private String rendition;
  private long receivedAtUs;

  ProbeViewer(ProbeOptions options, LongConsumer onLatencyUs, Consumer<Throwable> onFailure) {
    this.options = options;
    rendition = options.rendition();
    this.onLatencyUs = onLatencyUs;
    this.onFailure = onFailure;
  }

  void attach(WebSocket opened) {
    socket = opened;
    opened.textMessageHandler(text -> guarded(() -> onText(text)));
    opened.binaryMessageHandler(message -> guarded(() -> onBinary(message)));
    opened.exceptionHandler(onFailure::accept);
    opened.closeHandler(
        unused -> onFailure.accept(new FormatException("the server closed the connection")));
  }

  private void guarded(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      onFailure.accept(e);
    }
  }

  private void onText(String text) {
    bytes += text.getBytes(StandardCharsets.UTF_8).length;
    JsonNode message;
    try {
      message = JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new FormatException("the server sent text that is not JSON", e);
    }
    switch (message.path("type").asText()) {
      case "catalog" -> onCatalog(CatalogJson.read(message.path("catalog").toString()));
      case "delivery" -> rendition = message.path("rendition").asText();
      case "end" -> throw new FormatException("the stream has ended");
      case "error" ->
          throw new FormatException("the server says: " + message.path("message").asText());
      default -> {} // From a later version.
    }
  }

  private void onCatalog(Catalog catalog) {
    if (reception == null) {
      List<String> views = choose(catalog);
      reception = new Reception(this::onFrame);
      ObjectNode select = JSON.createObjectNode().put("type", "select");
      select
          .put("rendition", rendition)
          .put("adapt", options.adapt())
          .put("sound", options.sound());
      views.forEach(select.putArray("views")::add);
      send(select);
      selected.complete(views);
    }
    reception.announce(catalog);
  }

  private List<String> choose(Catalog catalog) {
    if (!catalog.renditions().contains(rendition)) {
      throw new InputException(
          "the stream has no rendition \"%s\". Give --rendition one of: %s."
              .formatted(rendition, String.join(", ", catalog.renditions())));
    }
    List<String> names = catalog.rig().names();
    List<String> wantedViews = options.views();
    for (String view : wantedViews) {
      if (!names.contains(view)
          && catalog.down().stream().map(View::name).noneMatch(view::equals)) {
        throw new InputException(
            "the stream has no view \"%s\". Give --views some of: %s."
                .formatted(view, String.join(",", names)));
      }
    }
    int first = Math.max(0, names.size() / 2 - 1);
    return wantedViews.isEmpty()
        ? names.subList(first, Math.min(first + 2, names.size()))
        : wantedViews;
  }

  private void onBinary(Buffer message) {
    receivedAtUs = WallClock.nowUs();
    bytes += message.length();
    messages++;
    send(JSON.createObjectNode().put("type", "ack").put("messages", messages));
    if (reception == null) {
      throw new FormatException("pictures came before the catalog");
    }
    reception.receive(message.getBytes());
  }

  private void onFrame(long arrivalTimeUs) {
    // The first message is the group so far, whose age is not the stream's delay.
    if (messages > 1 && arrivalTimeUs > 0) {
      onLatencyUs.accept(receivedAtUs - arrivalTimeUs);
    }
  }

  private void send(ObjectNode message) {
    if (socket != null) {
      socket.writeTextMessage(message.toString());
    }
  }

  String rendition() {
    return rendition;
  }

  long bytes() {
    return bytes;
  }

  long frames() {
    return reception == null ? 0 : reception.frames();
  }

  long gaps() {
    return reception == null ? 0 : reception.gaps();
  }
}
