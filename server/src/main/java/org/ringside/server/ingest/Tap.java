package org.ringside.server.ingest;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Source;
import org.ringside.server.media.MediaException;

/** What one channel takes from a feed, and whether it is getting any. It logs each change. */
public abstract class Tap {
  private static final Logger LOG = Logger.getLogger(Tap.class.getName());
  private static final int MAX_CAUSES_LOGGED = 8;

  /** It is connecting until it has either got something or failed. */
  public enum State {
    CONNECTING,
    UP,
    DOWN
  }

  /** Counts what happens before a picture is passed on. */
  public interface Tally {
    void received(double bytes);

    void damaged();

    void dropped();

    void wentDown();
  }

  final FeedAddress address;
  final Tally tally;
  private final String subject;

  private final Set<String> loggedCauses = new HashSet<>();
  private volatile State state = State.CONNECTING;
  private volatile @Nullable String lastError;
  private boolean muted;
  private long lastUseUs = Arrival.nowUs();

  Tap(String subject, Source source, Tally tally, Function<String, InputException> refusal) {
    this.subject = subject;
    this.tally = tally;

    try {
      address = FeedAddress.of(source, System::getenv);
    } catch (MediaException e) {
      throw refusal.apply(String.valueOf(e.getMessage()));
    }
  }

  public State state() {
    return state;
  }

  public @Nullable String lastError() {
    return lastError;
  }

  /** Whether it is bare MPEG-TS or the like, which one process often sends for many cameras. */
  public boolean isBareStream() {
    return address.scheme().matches("udp|tcp");
  }

  /** It takes over from a tap that was up on the same feed, which is no change of state. */
  public void startUp() {
    state = State.UP;
  }

  /** Keeps it out of the log, where it is not missed. Call it before it is connected. */
  public void mute() {
    muted = true;
  }

  private void log(Level level, String line) {
    LOG.log(muted ? Level.FINE : level, line);
  }

  /** When the feed last brought it anything, usable or not. */
  long lastUseUs() {
    return lastUseUs;
  }

  void used() {
    lastUseUs = Arrival.nowUs();
  }

  void up(String detail) {
    if (state != State.UP) {
      state = State.UP;
      loggedCauses.clear();
      log(Level.INFO, subject + " is up" + detail);
    }
  }

  /** A fault that it stays up through. */
  void note(String cause) {
    lastError = cause;
  }

  /** While it is down, a new cause is logged only if somebody must act on it. */
  void down(String cause, boolean mayPass) {
    lastError = cause;
    State before = state;
    state = State.DOWN;
    if (before == State.UP) {
      tally.wentDown();
    }
    boolean news = !mayPass && loggedCauses.size() < MAX_CAUSES_LOGGED && loggedCauses.add(cause);
    if (before != State.DOWN || news) {
      log(
          Level.WARNING,
          subject + " is down: " + cause.replaceFirst("\\.$", "") + ". Ringside keeps trying.");
    }
  }
}
