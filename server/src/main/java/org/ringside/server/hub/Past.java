package org.ringside.server.hub;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;

/** The way to a stream's recording, if it has one: replays and clips. */
public final class Past {
  private final AtomicInteger replays = new AtomicInteger();
  private volatile int maxReplays = Integer.MAX_VALUE;
  private volatile @Nullable Recorded recorded;
  private volatile @Nullable Desk clips;
  private volatile boolean isAll;

  /** Null takes the offer back. */
  public void offer(@Nullable Recorded recording, boolean isLive) {
    recorded = recording;
    isAll = !isLive;
  }

  public void offerClips(Desk desk) {
    clips = desk;
  }

  public void limitReplays(int count) {
    maxReplays = count;
  }

  public @Nullable Recorded recorded() {
    return recorded;
  }

  /** Whether the stream is a finished recording, with nothing live. */
  public boolean isAll() {
    return isAll;
  }

  public Recorded.@Nullable Span span() {
    Recorded recording = recorded;
    return recording == null ? null : recording.span();
  }

  /** That of a finished recording. */
  @Nullable Catalog catalog() {
    Recorded recording = recorded;
    return recording == null || !isAll ? null : recording.catalog();
  }

  int viewerCount() {
    return replays.get();
  }

  public Session openReplay(ViewerLink link) {
    Recorded recording = recorded;
    if (recording == null) {
      return turnAway(link, 404, "this stream is not recorded");
    }
    if (replays.incrementAndGet() > maxReplays) {
      replays.decrementAndGet();
      return turnAway(
          link, 503, "all " + maxReplays + " replays that the server allows are in use");
    }
    return new Counted(recording.open(link));
  }

  public Session openClip(ViewerLink link) {
    Desk desk = clips;
    return desk == null || recorded == null
        ? turnAway(link, 404, "The server makes no clips of this stream.")
        : desk.open(link);
  }

  private static Session turnAway(ViewerLink link, int status, String reason) {
    link.refuse(status, reason);
    return new Session() {
      @Override
      public void receive(String text) {}

      @Override
      public void refuse(String unused) {}

      @Override
      public void close() {}
    };
  }

  private final class Counted implements Session {
    private final Session session;
    private boolean closed;

    Counted(Session session) {
      this.session = session;
    }

    @Override
    public void receive(String text) {
      session.receive(text);
    }

    @Override
    public void onRoundTrip(double seconds) {
      session.onRoundTrip(seconds);
    }

    @Override
    public void refuse(String reason) {
      session.refuse(reason);
    }

    @Override
    public void close() {
      if (!closed) {
        closed = true;
        replays.decrementAndGet();
        session.close();
      }
    }
  }
}
