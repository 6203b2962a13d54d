package org.ringside.server.hub;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.server.hub.ViewerMessage.Ack;
import org.ringside.server.hub.ViewerMessage.Select;

/** One viewer's session. Its public methods are for the thread of its link. */
public final class Viewer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Viewer.class.getName());

  /** Past this its thread has stalled. Any later store makes up for those left out. */
  private static final int MAX_WAITING_STORES = 64;

  private final Hub hub;
  private final ViewerLink link;
  private final AtomicInteger waitingStores = new AtomicInteger();
  private final Backlog backlog = new Backlog();

  /** Of all epochs so far, since a selection may cross a new catalog on its way. */
  private final Set<Track> knownTracks = new HashSet<>();

  private volatile Select selection = Select.NOTHING;
  private final BitSet selectedTracks = new BitSet();
  private @Nullable GroupStore store;
  private @Nullable Catalog announced;
  private @Nullable Cursor cursor;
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
            guarded(this::send);
          });
    }
  }

  Set<String> selectedViews() {
    return selection.views();
  }

  /** Acts on a text message from the viewer. */
  public void receive(String text) {
    guarded(
        () -> {
          ViewerMessage message = ViewerMessage.parse(text);
          if (message instanceof Ack ack) {
            backlog.onAcknowledged(ack.messages());
          } else if (message instanceof Select select) {
            selection = select;
            findSelectedTracks();
            send();
          }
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
    if (latest == null || isDropping(latest)) {
      return;
    }
    if (cursor == null || !latest.catalog().equals(announced)) {
      announced = latest.catalog();
      cursor = new Cursor(announced);
      knownTracks.addAll(announced.tracks());
      link.sendText("{\"type\":\"catalog\",\"catalog\":" + latest.catalogJson() + "}");
      findSelectedTracks();
    }
    List<byte[]> records =
        latest.group().isEmpty() ? List.of() : cursor.advance(latest, selectedTracks);
    if (!records.isEmpty()) {
      backlog.onSent();
      link.sendRecords(records, backlog::onWritten);
    }
  }

  /** Each group is judged afresh at its anchor, and once lost it stays lost. */
  private boolean isDropping(GroupStore latest) {
    boolean wasDropping = droppedGroup >= 0;
    if (latest.group().isEmpty() || latest.groupNumber() == droppedGroup) {
      return wasDropping;
    }
    double fps = latest.catalog().fps();
    boolean dropping = wasDropping ? !backlog.hasCaughtUp(fps) : backlog.isBehind(fps);
    droppedGroup = dropping ? latest.groupNumber() : -1;
    if (dropping) {
      hub.countDroppedGroup();
    }
    return dropping;
  }

  private void findSelectedTracks() {
    if (announced == null) {
      return;
    }
    Select select = selection;
    List<String> knownViews =
        knownTracks.stream()
            .filter(track -> track.rendition().equals(select.rendition()))
            .map(Track::view)
            .toList();
    if (knownViews.isEmpty()) {
      throw new ViewerFault(
          "there is no rendition "
              + ViewerFault.quote(select.rendition())
              + "; there are "
              + String.join(", ", announced.renditions()));
    }
    for (String view : select.views()) {
      if (!knownViews.contains(view)) {
        throw new ViewerFault(
            "there is no view "
                + ViewerFault.quote(view)
                + "; there are "
                + String.join(", ", announced.rig().names()));
      }
    }
    List<Track> tracks = announced.tracks();
    selectedTracks.clear();
    for (int index = 0; index < tracks.size(); index++) {
      Track track = tracks.get(index);
      selectedTracks.set(
          index,
          track.rendition().equals(select.rendition()) && select.views().contains(track.view()));
    }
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
