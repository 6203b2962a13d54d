package org.ringside.server.hub;

import java.util.List;
import java.util.Objects;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.WireWriter;
import org.ringside.server.hub.ViewerMessage.Ack;
import org.ringside.server.hub.ViewerMessage.Select;

/** One live viewer's session. */
public final class Viewer implements Session {
  private static final Logger LOG = Logger.getLogger(Viewer.class.getName());

  /** In a crowd, a selection that comes sooner after the last waits for the next instant. */
  private static final double PROMPT_SELECT_GAP_SECONDS = 0.1;

  private final Hub hub;
  private final ViewerLink link;
  private final Backlog backlog = new Backlog();
  private final Runnable onWritten = backlog::onWritten;
  private final Selection selection = new Selection();
  private final LinkGauge gauge = new LinkGauge();
  private final Ladder ladder = new Ladder(this::bytesPerSecondOfSteps);
  private final AckPace ackPace = new AckPace();
  private final Throttle throttle;
  private volatile Wish wish = Wish.NOTHING;
  private @Nullable Choice choice;
  private @Nullable Offer offer;

  /** The end of the group before, if the viewer was being held back then. */
  private @Nullable Offer unfinished;

  private @Nullable Cursor cursor;
  private @Nullable Select waitingSelect;
  private double selectedAt = Double.NEGATIVE_INFINITY;
  private long bytesSinceAnswered;
  private boolean closed;

  Viewer(Hub hub, ViewerLink link) {
    this.hub = hub;
    this.link = link;
    throttle = new Throttle(backlog, gauge, hub::countDroppedGroup);
  }

  void take(Offer latest) {
    Offer before = offer;
    // One who has just joined may be ahead of what the others are still to get.
    if (before != null && latest.store.isOlderThan(before.store)) {
      return;
    }
    offer = latest;
    guarded(
        () -> {
          double now = link.nowSeconds();
          if (before == null || !latest.store.isOfSameGroupAs(before.store)) {
            ladder.onGroupStart(now);
            unfinished = throttle.isHolding() ? before : null;
          }
          if (waitingSelect != null) {
            select(waitingSelect, now);
          }
          send(now);
        });
  }

  void end() {
    guarded(() -> link.sendText(Notices.END));
  }

  void hangUp() {
    close();
    link.hangUp();
  }

  /** For any thread. */
  boolean watches(String rendition) {
    return wish.tracks().stream().anyMatch(track -> track.rendition().equals(rendition));
  }

  @Override
  public void onRoundTrip(double seconds) {
    gauge.onRoundTrip(seconds, link.nowSeconds());
  }

  @Override
  public void receive(String text) {
    guarded(
        () -> {
          double now = link.nowSeconds();
          ViewerMessage message = ViewerMessage.parse(text);
          if (message instanceof Ack ack) {
            backlog.onAcknowledged(ack.messages());
            gauge.onAcknowledged(ack.messages(), now);
            ladder.onAcknowledged(ack.messages(), gauge, now);
          } else if (message instanceof Select select) {
            if (offer != null && offer.crowded && now - selectedAt < PROMPT_SELECT_GAP_SECONDS) {
              waitingSelect = select;
              return;
            }
            select(select, now);
          }
          send(now);
        });
  }

  private void select(Select select, double now) {
    waitingSelect = null;
    selectedAt = now;
    selection.ask(select);
    choice = null;
    if (selection.catalog() == null) {
      wishFor(Choice.earlyWish(select));
    }
  }

  private void guarded(Runnable step) {
    try {
      if (!closed) {
        step.run();
      }
    } catch (ViewerFault fault) {
      refuse(String.valueOf(fault.getMessage()));
    }
  }

  private void send(double now) {
    Offer latest = offer;
    if (latest == null) {
      return;
    }
    GroupStore store = latest.store;
    boolean adapts = selection.asked().adapt();
    if (adapts
        ? throttle.isHeld(store, now)
        : throttle.isDropping(store, latest.messagesPerSecond())) {
      // A smaller rendition can get under way while the link drains.
      choose(store);
      return;
    }
    if (cursor == null || !Objects.equals(store.catalog(), selection.catalog())) {
      cursor = new Cursor(store.catalog());
      unfinished = null;
      choice = null;
      link.sendCatalog(store.catalog(), store.catalogJson());
      selection.announce(store.catalog());
    }
    Choice chosen = choose(store);
    if (chosen == null || store.group().isEmpty()) {
      return;
    }
    Cursor.Step step = latest.step(cursor, chosen.tracks());
    if (adapts && unfinished != null) {
      Cursor.Step rest = unfinished.step(cursor, chosen.tracks());
      Cursor.Step both = rest.then(latest.step(rest.next(), chosen.tracks()));
      step = throttle.mayFinish(unfinished.store, both.bytes(), now) ? both : step;
    }
    unfinished = null;
    if (adapts && throttle.mustSkip(store, step.bytes(), now)) {
      step = latest.step(cursor, chosen.soundAlone());
    }
    cursor = step.next();
    if (!step.records().isEmpty()) {
      List<byte[]> records = adapts ? measured(step, latest, now) : step.records();
      backlog.onSent();
      link.sendRecords(records, onWritten);
    }
  }

  /** Notes a message as being on its way, and pads it if the link is to be tried. */
  private List<byte[]> measured(Cursor.Step step, Offer latest, double now) {
    boolean troubled = ladder.step() > 0 || gauge.isLate();
    String pace = ackPace.adjust(latest.crowded, troubled, latest.messagesPerSecond(), now);
    if (pace != null) {
      link.sendText(pace);
    }
    long number = backlog.nextNumber();
    // An anchor's own size would spoil the measure.
    int padding = latest.store.group().size() > 1 ? ladder.padding(number, now) : 0;
    bytesSinceAnswered += step.bytes() + padding;
    if (ackPace.expectsAnswerTo(number)) {
      gauge.onSent(number, bytesSinceAnswered, now);
      bytesSinceAnswered = 0;
    }
    return padding == 0
        ? step.records()
        : Stream.concat(step.records().stream(), Stream.of(WireWriter.padding(padding))).toList();
  }

  private @Nullable Choice choose(GroupStore store) {
    Catalog catalog = selection.catalog();
    if (catalog == null) {
      return null;
    }
    Select asked = selection.asked();
    Delivery wanted = selection.steps().get(asked.adapt() ? ladder.step() : 0);
    Choice before = choice;
    if (before != null
        && Objects.equals(before.wanted(), wanted)
        && before.rationed().equals(store.rationed())) {
      return before;
    }
    Choice chosen = Choice.of(asked, wanted, catalog, store.rationed());
    choice = chosen;
    wishFor(chosen.wish());
    if (asked.adapt() && (before == null || !before.delivered().equals(chosen.delivered()))) {
      link.sendText(chosen.delivered().json());
    }
    return chosen;
  }

  private void wishFor(Wish next) {
    Wish before = wish;
    wish = next;
    hub.demand().replace(before, next);
  }

  private double[] bytesPerSecondOfSteps() {
    Catalog catalog = Objects.requireNonNull(selection.catalog());
    return selection.steps().stream()
        .mapToDouble(step -> step.bytesPerSecond(catalog, hub.rates()))
        .toArray();
  }

  @Override
  public void refuse(String reason) {
    if (!closed) {
      LOG.fine(() -> "refused a viewer of " + hub.name() + ": " + reason);
      close();
      link.refuse(reason);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      wishFor(Wish.NOTHING);
      hub.leave(this, link);
    }
  }
}
