package org.ringside.server.replay;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.common.WallClock;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Recorded;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/**
 * Plays a recording once from its start, in real time, to one viewer of the live protocol. It does
 * so through a hub of its own, which keeps all that protocol's promises.
 */
final class PacedPlay implements Session {
  private static final Logger LOG = Logger.getLogger(PacedPlay.class.getName());
  private static final double RETRY_SECONDS = 0.25;
  private static final int MOST_TRANSCODED_VIEWS = 8;

  /** After a longer stall or hole, play goes on from there instead of keeping to the clock. */
  private static final double MOST_ASTRAY_SECONDS = 0.5;

  private final Replays replays;
  private final ViewerLink link;
  private final Hub hub = new Hub("replay", new CompositeMeterRegistry());
  private final Session viewer;
  private final Deque<StoredGroup> ready = new ArrayDeque<>();
  private long nextFrame;
  private long plateGroup = -1;
  private int played;
  private double originSeconds = Double.NEGATIVE_INFINITY;
  private boolean reading;
  private boolean waiting;
  private boolean exhausted;
  private volatile boolean closed;

  /** {@code announced} is the catalog that the viewer has been sent already. */
  PacedPlay(Replays replays, ViewerLink link, @Nullable Catalog announced) {
    this.replays = replays;
    this.link = link;
    if (announced != null) {
      hub.announce(announced);
    }
    viewer = hub.join(new AnnouncedLink(link, announced));
    // After the viewer has taken the catalog and its first selection.
    link.execute(() -> link.execute(this::readAhead));
  }

  private void readAhead() {
    if (reading || exhausted || closed || ready.size() > 1) {
      return;
    }
    reading = true;
    long frame = nextFrame;
    Set<Track> watched = hub.watchedTracks();
    ReplayThreads.READING.execute(() -> guarded(() -> read(frame, watched)));
  }

  private void read(long frame, Set<Track> watched) {
    GroupSource source = replays.source();
    StoredGroup stored = source.from(frame);
    if (stored == null || stored.firstFrame() < frame || isUnfinished(stored)) {
      link.execute(replays.isLive() ? this::retry : () -> take(null));
      return;
    }
    // The live protocol shows pictures in the order that they are coded in.
    boolean recodes = replays.isArchived() || source.isReordered();
    List<Track> made =
        source.served(stored.catalog()).tracks().stream()
            .filter(watched::contains)
            .filter(track -> recodes || !track.rendition().equals(Track.MULTIVIEW))
            .limit(MOST_TRANSCODED_VIEWS)
            .toList();
    Runnable finish =
        () -> {
          StoredGroup added = source.transcoded(stored, made);
          StoredGroup group = recodes ? added : merged(source.asStored(stored), added);
          link.execute(() -> take(group));
        };
    try {
      Executor executor = made.isEmpty() ? Runnable::run : ReplayThreads.TRANSCODING;
      executor.execute(() -> guarded(finish));
    } catch (RejectedExecutionException e) {
      link.execute(this::retry);
    }
  }

  private boolean isUnfinished(StoredGroup group) {
    Recorded.Span span = replays.span();
    return replays.isLive() && (span == null || span.lastFrame() <= group.lastFrame());
  }

  private static StoredGroup merged(StoredGroup stored, StoredGroup added) {
    List<CodedInstant> instants = new ArrayList<>();
    for (CodedInstant own : stored.instants()) {
      List<CodedPicture> pictures = new ArrayList<>(own.pictures());
      pictures.addAll(added.instants().get(instants.size()).pictures());
      instants.add(new CodedInstant(own.stamp(), pictures, own.sound()));
    }
    return new StoredGroup(stored.catalog(), stored.plates(), instants);
  }

  private void guarded(Runnable work) {
    try {
      if (!closed) {
        work.run();
      }
    } catch (RuntimeException | Error e) {
      LOG.warning("cannot replay " + replays.folder() + ": " + e.getMessage());
      link.execute(() -> refuse("the recording cannot be played here; the server's log says why"));
    }
  }

  private void retry() {
    link.later(
        RETRY_SECONDS,
        () -> {
          reading = false;
          readAhead();
        });
  }

  private void take(@Nullable StoredGroup group) {
    reading = false;
    exhausted = group == null;
    if (group != null) {
      ready.add(group);
      nextFrame = group.lastFrame() + 1;
    }
    if (!waiting) {
      play();
    }
  }

  private void play() {
    waiting = false;
    StoredGroup group = ready.peek();
    if (closed || group == null) {
      if (exhausted) {
        hub.end();
      }
      return;
    }
    CodedInstant instant = group.instants().get(played);
    double fps = group.catalog().fps();
    double early = originSeconds + instant.stamp().frame() / fps - link.nowSeconds();
    if (early < -MOST_ASTRAY_SECONDS || early > MOST_ASTRAY_SECONDS + 1 / fps) {
      originSeconds = link.nowSeconds() - instant.stamp().frame() / fps;
      early = 0;
    }
    if (early <= 0) {
      publish(group, instant);
    }
    waiting = true;
    link.later(Math.max(0, early), this::play);
  }

  private void publish(StoredGroup group, CodedInstant instant) {
    if (!group.catalog().equals(hub.catalog())) {
      hub.announce(group.catalog());
    }
    if (group.plates() != null && group.plates().stamp().group() != plateGroup) {
      publish(group.plates());
    }
    publish(instant);
    played++;
    // Half a group ahead, so that a change of selection is seldom too late for the next one.
    if (2 * played >= group.instants().size()) {
      readAhead();
    }
    if (played == group.instants().size()) {
      ready.remove();
      played = 0;
      readAhead();
    }
  }

  private void publish(CodedInstant instant) {
    Stamp old = instant.stamp();
    plateGroup = old.plateGroup() ? old.group() : plateGroup;
    Stamp stamp =
        new Stamp(
            old.epoch(),
            old.group(),
            old.codingIndex(),
            old.displayIndex(),
            old.frame(),
            old.captureTimeUs(),
            WallClock.nowUs(),
            old.plateGroup());
    hub.publish(new CodedInstant(stamp, instant.pictures(), instant.sound()));
  }

  @Override
  public void receive(String text) {
    viewer.receive(text);
  }

  @Override
  public void onRoundTrip(double seconds) {
    viewer.onRoundTrip(seconds);
  }

  @Override
  public void refuse(String reason) {
    closed = true;
    viewer.refuse(reason);
  }

  @Override
  public void close() {
    closed = true;
    viewer.close();
  }
}
