package org.ringside.server.hub;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireWriter;
import org.ringside.server.hub.ViewerMessage.Ack;
import org.ringside.server.hub.ViewerMessage.Select;

/** One viewer's session. Its public methods are for the thread of its link. */
public final class Viewer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Viewer.class.getName());

  /** Past this its thread has stalled. Any later store makes up for those left out. */
  private static final int MAX_WAITING_STORES = 64;

  /** A viewer that was held back skips to the next group, rather than take longer to catch up. */
  private static final double LONGEST_CATCH_UP_SECONDS = 0.5;

  private final Hub hub;
  private final ViewerLink link;
  private final AtomicInteger waitingStores = new AtomicInteger();
  private final Backlog backlog = new Backlog();
  private final Selection selection = new Selection();
  private final LinkGauge gauge = new LinkGauge();
  private final Ladder ladder = new Ladder(this::bytesPerSecondOfSteps);
  private final BitSet pictureTracks = new BitSet();
  private volatile List<Track> watchedTracks = List.of();
  private @Nullable Delivery delivery;
  private @Nullable GroupStore store;
  private @Nullable Cursor cursor;

  /** The group in which its pictures are being held back, or −1. */
  private long heldGroup = -1;

  private long droppedGroup = -1;
  private boolean closed;

  Viewer(Hub hub, ViewerLink link) {
    this.hub = hub;
    this.link = link;
  }

  /** From the hub's thread, which it never holds up. */
  void offer(GroupStore latest) {
    if (waitingStores.get() < MAX_WAITING_STORES) {
      waitingStores.incrementAndGet();
      link.execute(
          () -> {
            waitingStores.decrementAndGet();
            store = latest;
            if (latest.group().size() == 1) {
              ladder.onGroupStart(link.nowSeconds());
            }
            guarded(this::send);
          });
    }
  }

  /** From the hub's thread. */
  void end() {
    link.execute(() -> guarded(() -> link.sendText("{\"type\":\"end\"}")));
  }

  Set<String> selectedViews() {
    return selection.asked().views();
  }

  /** The colour tracks that it is being sent. For any thread. */
  List<Track> watchedTracks() {
    return watchedTracks;
  }

  /** Takes a measure of the link's round trip that no picture has held up. */
  public void onRoundTrip(double seconds) {
    gauge.onRoundTrip(seconds, link.nowSeconds());
  }

  /** Selects one view as ordinary H.264 with sound, for a link that cannot ask by itself. */
  public void watchPlain(String view) {
    selection.ask(new Select(Track.PLAIN, Set.of(view), false, true));
  }

  /** Acts on a text message from the viewer. */
  public void receive(String text) {
    guarded(
        () -> {
          ViewerMessage message = ViewerMessage.parse(text);
          if (message instanceof Ack ack) {
            backlog.onAcknowledged(ack.messages());
            gauge.onAcknowledged(ack.messages(), link.nowSeconds());
            ladder.onAcknowledged(ack.messages(), gauge, link.nowSeconds());
          } else if (message instanceof Select select) {
            selection.ask(select);
            delivery = null;
          }
          send();
        });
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

  private void send() {
    GroupStore latest = store;
    if (latest == null) {
      return;
    }
    boolean adapts = selection.asked().adapt();
    if (adapts ? isHeld(latest) : isDropping(latest)) {
      // A smaller rendition can get under way while the link drains.
      chooseTracks();
      return;
    }
    if (cursor == null || !latest.catalog().equals(selection.catalog())) {
      cursor = new Cursor(latest.catalog());
      delivery = null;
      link.sendCatalog(latest.catalog(), latest.catalogJson());
      selection.announce(latest.catalog());
    }
    chooseTracks();
    if (latest.group().isEmpty()) {
      return;
    }
    BitSet tracks = new BitSet();
    if (adapts && cannotCatchUp(cursor, latest)) {
      drop(latest.groupNumber());
    } else {
      heldGroup = -1;
      tracks.or(pictureTracks);
    }
    tracks.set(latest.catalog().soundTrack(), selection.asked().sound());
    write(cursor.advance(latest, tracks), adapts, latest.group().size() > 1);
  }

  /** Padding is kept from anchors, whose own size would spoil its measure. */
  private void write(List<byte[]> records, boolean adapts, boolean mayPad) {
    if (records.isEmpty()) {
      return;
    }
    if (adapts) {
      int padding = mayPad ? ladder.padding(backlog.nextNumber(), link.nowSeconds()) : 0;
      if (padding > 0) {
        records.add(WireWriter.padding(padding));
      }
      gauge.onSent(backlog.nextNumber(), bytesOf(records), link.nowSeconds());
    }
    backlog.onSent();
    link.sendRecords(records, backlog::onWritten);
  }

  private static long bytesOf(List<byte[]> records) {
    return records.stream().mapToLong(record -> record.length).sum();
  }

  /** What a congested link cannot take yet waits in the hub, where it can still be given up. */
  private boolean isHeld(GroupStore latest) {
    boolean congested = gauge.isCongested(link.nowSeconds());
    if (!latest.group().isEmpty() && (congested || heldGroup >= 0)) {
      if (heldGroup >= 0 && heldGroup != latest.groupNumber()) {
        drop(heldGroup);
      }
      heldGroup = latest.groupNumber();
    }
    return congested;
  }

  private boolean cannotCatchUp(Cursor sent, GroupStore latest) {
    return heldGroup >= 0
        && latest.group().size() > 1
        && (droppedGroup == latest.groupNumber()
            || gauge.secondsToCarry(bytesOf(sent.peek(latest, pictureTracks)), link.nowSeconds())
                > LONGEST_CATCH_UP_SECONDS);
  }

  /** For a viewer that does not adapt. Each group is judged afresh, and once lost it stays lost. */
  private boolean isDropping(GroupStore latest) {
    boolean wasDropping = heldGroup >= 0;
    if (latest.group().isEmpty() || latest.groupNumber() == droppedGroup) {
      return wasDropping;
    }
    double fps = latest.catalog().fps();
    boolean dropping = wasDropping ? !backlog.hasCaughtUp(fps) : backlog.isBehind(fps);
    if (dropping) {
      heldGroup = latest.groupNumber();
      drop(heldGroup);
    }
    return dropping;
  }

  private void drop(long group) {
    if (group != droppedGroup) {
      droppedGroup = group;
      hub.countDroppedGroup();
    }
  }

  private void chooseTracks() {
    Catalog catalog = selection.catalog();
    if (catalog == null) {
      return;
    }
    boolean adapts = selection.asked().adapt();
    Delivery chosen = selection.steps().get(adapts ? ladder.step() : 0);
    if (chosen.equals(delivery)) {
      return;
    }
    delivery = chosen;
    List<Track> tracks = catalog.tracks();
    pictureTracks.clear();
    IntStream.range(0, tracks.size())
        .filter(index -> chosen.includes(tracks.get(index)))
        .forEach(pictureTracks::set);
    watchedTracks =
        pictureTracks.stream()
            .mapToObj(tracks::get)
            .filter(track -> track.kind() == TrackKind.COLOUR)
            .toList();
    if (adapts) {
      link.sendText(chosen.json());
    }
  }

  private double[] bytesPerSecondOfSteps() {
    Catalog catalog = Objects.requireNonNull(selection.catalog());
    return selection.steps().stream()
        .mapToDouble(step -> step.bytesPerSecond(catalog, hub.rates()))
        .toArray();
  }

  /** Tells the viewer what it did wrong, and ends its session. */
  public void refuse(String reason) {
    if (!closed) {
      LOG.fine(() -> "refused a viewer of " + hub.name() + ": " + reason);
      close();
      link.sendText(
          ViewerMessage.JSON
              .createObjectNode()
              .put("type", "error")
              .put("message", reason)
              .toString());
      link.closeForFault();
    }
  }

  @Override
  public void close() {
    closed = true;
    hub.leave(this);
  }
}
