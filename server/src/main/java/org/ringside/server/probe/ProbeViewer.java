package org.ringside.server.probe;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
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
  private static final String CATALOG_START = "{\"type\":\"catalog\",\"catalog\":";

  /** Completes once it has the catalog and has selected its views. */
  final CompletableFuture<List<String>> selected = new CompletableFuture<>();

  final Conduct conduct;
  private final ProbeOptions options;
  private final Function<String, Catalog> catalogs;
  private final LongConsumer onLatencyUs;
  private final Consumer<Throwable> onFailure;
  private @Nullable WebSocket socket;
  private @Nullable Reception reception;
  private long bytes;
  private long messages;
  private int ackEvery = 1;
  private List<String> allViews = List.of();
  private int switches;
  private String rendition;
  private long receivedAtUs;

  /** {@code catalogs} reads a catalog message. */
  ProbeViewer(
      ProbeOptions options,
      Conduct conduct,
      Function<String, Catalog> catalogs,
      LongConsumer onLatencyUs,
      Consumer<Throwable> onFailure) {
    this.conduct = conduct;
    this.catalogs = catalogs;
    this.options = options;
    rendition = options.rendition();
    this.onLatencyUs = onLatencyUs;
    this.onFailure = onFailure;
  }

  void attach(WebSocket opened) {
    socket = opened;
    opened.textMessageHandler(text -> guarded(() -> onText(text)));
    opened.binaryMessageHandler(message -> guarded(() -> onBinary(message)));
    if (conduct != Conduct.STALLED) {
      opened.exceptionHandler(onFailure::accept);
      opened.closeHandler(
          unused -> onFailure.accept(new FormatException("the server closed the connection")));
    }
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
    if (text.startsWith(CATALOG_START)) {
      onCatalog(catalogs.apply(text));
      return;
    }
    JsonNode message;
    try {
      message = JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new FormatException("the server sent text that is not JSON", e);
    }
    switch (message.path("type").asText()) {
      case "acks" -> ackEvery = Math.max(1, message.path("every").asInt());
      case "delivery" -> rendition = message.path("rendition").asText();
      case "end" -> throw new FormatException("the stream has ended");
      case "error" ->
          throw new FormatException("the server says: " + message.path("message").asText());
      default -> {} // From a later version.
    }
  }

  static Catalog catalogIn(String message) {
    return CatalogJson.read(message.substring(CATALOG_START.length(), message.length() - 1));
  }

  private void onCatalog(Catalog catalog) {
    allViews = catalog.rig().names();
    if (reception == null) {
      List<String> views = choose(catalog);
      reception = new Reception(this::onFrame);
      select(views);
      if (conduct == Conduct.STALLED) {
        Objects.requireNonNull(socket).pause();
      }
      selected.complete(views);
    }
    reception.announce(catalog);
  }

  /** Jumps across the rig, so that each move needs tracks that the last did not. */
  void switchViews() {
    if (!allViews.isEmpty()) {
      int first = (switches++ & Integer.MAX_VALUE) % allViews.size() * (allViews.size() / 2 + 1);
      select(
          List.of(
              allViews.get(first % allViews.size()), allViews.get((first + 1) % allViews.size())));
    }
  }

  private void select(List<String> views) {
    ObjectNode select = JSON.createObjectNode().put("type", "select");
    select
        .put("rendition", options.rendition())
        .put("adapt", options.adapt())
        .put("sound", options.sound());
    views.forEach(select.putArray("views")::add);
    send(select.toString());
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
    if (messages % ackEvery == 0) {
      send("{\"type\":\"ack\",\"messages\":" + messages + "}");
    }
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

  private void send(String message) {
    if (socket != null) {
      socket.writeTextMessage(message);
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
