package org.ringside.server.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.Track;
import org.ringside.server.hub.Recorded;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerFault;
import org.ringside.server.hub.ViewerJson;
import org.ringside.server.hub.ViewerLink;

/**
 * One viewer of a recording. It fetches groups and keeps its own time, unless it speaks the live
 * protocol, for which a {@link PacedPlay} takes over.
 */
final class ReplaySession implements Session {
  private static final Logger LOG = Logger.getLogger(ReplaySession.class.getName());
  private static final String FETCHED = "{\"type\":\"fetched\"}";
  private static final String BUSY = "{\"type\":\"fetched\",\"busy\":true}";

  private final Replays replays;
  private final ViewerLink link;
  private @Nullable Catalog announced;
  private @Nullable PacedPlay paced;
  private @Nullable Fetch waiting;
  private boolean hasFetched;
  private boolean working;
  private long sent;
  private long written;
  private long acknowledged;
  private boolean closed;

  ReplaySession(Replays replays, ViewerLink link) {
    this.replays = replays;
    this.link = link;
    Optional.ofNullable(replays.catalog()).ifPresent(this::announce);
    tellSpan();
  }

  private void announce(Catalog catalog) {
    if (!catalog.equals(announced)) {
      announced = catalog;
      link.sendCatalog(catalog, CatalogJson.write(catalog));
    }
  }

  private void tellSpan() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("type", "recorded");
    Recorded.Span span = replays.span();
    if (span != null) {
      json.put("first", span.firstFrame()).put("last", span.lastFrame());
    }
    link.sendText(json.put("live", replays.isLive()).put("take", replays.take()).toString());
  }

  @Override
  public void receive(String text) {
    if (paced != null) {
      paced.receive(text);
    } else if (!closed) {
      try {
        actOn(text);
      } catch (ViewerFault fault) {
        refuse(String.valueOf(fault.getMessage()));
      }
    }
  }

  private void actOn(String text) {
    JsonNode json = ViewerJson.parse(text);
    String type = json.path("type").asText();
    if (type.equals("fetch")) {
      hasFetched = true;
      waiting = Fetch.of(json);
    } else if (type.equals("span")) {
      tellSpan();
    } else if (type.equals("ack")) {
      acknowledged =
          Math.max(acknowledged, Fetch.whole("messages", json.path("messages"), 0, sent));
    } else if (hasFetched) {
      throw new ViewerFault("after a \"fetch\", send only \"fetch\", \"span\" or \"ack\"");
    } else {
      paced = new PacedPlay(replays, link, announced);
      paced.receive(text);
    }
    startNext();
  }

  /** Only when the answer before has arrived, so a viewer never has more than one in memory. */
  private void startNext() {
    Fetch fetch = waiting;
    Catalog catalog = replays.catalog();
    if (fetch == null || working || closed || Math.min(written, acknowledged) < sent) {
      return;
    }
    waiting = null;
    if (catalog != null && !catalog.renditions().contains(fetch.rendition())) {
      refuse("\"rendition\" must be one of " + String.join(", ", catalog.renditions()));
      return;
    }
    boolean transcodes = replays.isArchived() || !fetch.rendition().equals(Track.MULTIVIEW);
    working = true;
    try {
      (transcodes ? ReplayThreads.TRANSCODING : ReplayThreads.READING)
          .execute(() -> work(fetch, transcodes));
    } catch (RejectedExecutionException e) {
      working = false;
      link.sendText(BUSY);
    }
  }

  private void work(Fetch fetch, boolean transcodes) {
    try {
      List<Parcel> parcels = Parcel.pack(fetch, replays.source(), transcodes);
      link.execute(() -> send(parcels));
    } catch (RuntimeException | Error e) {
      LOG.warning("cannot replay " + replays.folder() + ": " + e.getMessage());
      link.execute(() -> refuse("the recording cannot be played here; the server's log says why"));
    }
  }

  private void send(List<Parcel> parcels) {
    working = false;
    if (closed) {
      return;
    }
    for (Parcel parcel : parcels) {
      announce(parcel.catalog());
      for (List<byte[]> message : parcel.messages()) {
        sent++;
        link.sendRecords(message, this::onWritten);
      }
      ObjectNode json = JsonNodeFactory.instance.objectNode().put("type", "group");
      parcel.views().forEach(json.put("group", parcel.group()).putArray("views")::add);
      link.sendText(json.toString());
    }
    link.sendText(FETCHED);
    startNext();
  }

  private void onWritten() {
    written++;
    // Not from within `send`, whose answer may be unfinished.
    link.execute(this::startNext);
  }

  @Override
  public void onRoundTrip(double seconds) {
    if (paced != null) {
      paced.onRoundTrip(seconds);
    }
  }

  @Override
  public void refuse(String reason) {
    if (!closed) {
      close();
      link.refuse(reason);
    }
  }

  @Override
  public void close() {
    closed = true;
    if (paced != null) {
      paced.close();
    }
  }
}
