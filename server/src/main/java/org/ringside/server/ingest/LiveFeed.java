package org.ringside.server.ingest;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.server.common.Threads;
import org.ringside.server.ingest.FeedAddress.Kind;
import org.ringside.server.ingest.Tap.State;
import org.ringside.server.media.Frame;
import org.ringside.server.media.Packet;

/** One URL, decoded once on its own thread for all its taps, and tried again for ever. */
final class LiveFeed {
  private static final Logger LOG = Logger.getLogger(LiveFeed.class.getName());
  private static final int MAX_WAITING_PACKETS = 1024;
  private static final long POLL_MS = 50;
  private static final long SILENCE_US = 1_500_000;
  private static final long CONNECT_PATIENCE_US = 5_000_000;

  /** Longer than any camera's key frames are apart. A new connection may bring a new codec. */
  private static final long FRUITLESS_PATIENCE_US = 20_000_000;

  private final BlockingQueue<Link.Event> events = new ArrayBlockingQueue<>(MAX_WAITING_PACKETS);
  private final FeedClock clock = new FeedClock();
  private final FeedAddress address;
  private final Dialler dialler;
  private final Thread thread;
  private volatile List<Tap> wantedTaps;

  private List<Tap> taps = List.of();
  private final List<PictureTap<?>> pictureTaps = new ArrayList<>();
  private final List<SoundTap> soundTaps = new ArrayList<>();

  LiveFeed(String name, FeedAddress address, List<Tap> taps) {
    this.address = address;
    wantedTaps = taps;
    dialler = new Dialler(name, address, events);
    thread = Threads.daemon("feed-" + name, this::run);
  }

  void start() {
    thread.start();
  }

  /** With none, the feed ends. */
  void setTaps(List<Tap> newTaps) {
    wantedTaps = newTaps;
  }

  void awaitEnd(long millis) throws InterruptedException {
    MILLISECONDS.timedJoin(thread, millis);
  }

  private void run() {
    try (Frame frame = new Frame()) {
      while (updateTaps() || dialler.hasLinks()) {
        if (!taps.isEmpty()) {
          dialler.tend(!pictureTaps.isEmpty(), !soundTaps.isEmpty(), silenceUs());
        }
        Link.Event event = events.poll(POLL_MS, MILLISECONDS);
        if (event instanceof Link.Received received) {
          receive(received, frame);
        } else if (event instanceof Link.Ended ended) {
          end(ended);
        }
        noteSilence();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean updateTaps() {
    List<Tap> wanted = wantedTaps;
    if (wanted != taps) {
      taps = wanted;
      pictureTaps.stream().filter(tap -> !wanted.contains(tap)).forEach(PictureTap::release);
      pictureTaps.clear();
      soundTaps.clear();
      for (Tap tap : taps) {
        if (tap instanceof PictureTap<?> pictures) {
          pictureTaps.add(pictures);
        } else {
          soundTaps.add((SoundTap) tap);
        }
      }
      if (taps.isEmpty()) {
        dialler.hangUp();
      }
    }
    return !taps.isEmpty();
  }

  private long silenceUs() {
    return Math.max(SILENCE_US, 5 * clock.periodUs() / 2);
  }

  private void receive(Link.Received received, Frame frame) {
    Link link = received.link();
    try (Packet packet = received.packet()) {
      link.reception.adopt(packet);
      if (link.isCancelled()) {
        return;
      }
      if (link != dialler.current() && packet.isVideo() == link.video) {
        dialler.choose(link);
        clock.connect(received.format(), link.reception.fps());
      }
      if (link == dialler.current()) {
        decode(link, packet, received.arrivalUs(), frame);
      }
    } catch (RuntimeException e) {
      LOG.log(Level.FINE, "a feed failed", e);
      link.cancel();
      taps.forEach(tap -> tap.down("decoding it failed with " + e, false));
    }
  }

  private void decode(Link link, Packet packet, long arrivalUs, Frame frame) {
    // The cameras of a mosaic share its bytes.
    pictureTaps.forEach(tap -> tap.tally.received((double) packet.size() / pictureTaps.size()));
    if (packet.isVideo()) {
      link.reception.decodeVideo(packet, arrivalUs, frame, clock, pictureTaps);
      if (link.reception.fruitlessUs() > fruitlessPatienceUs()) {
        link.cancel();
      }
    } else if (!soundTaps.isEmpty()) {
      link.reception.decodeSound(packet, arrivalUs, frame, clock, !link.video, soundTaps);
    }
  }

  /** A port costs nothing to open again, and a sender that pushes would quit. */
  private long fruitlessPatienceUs() {
    return switch (address.kind()) {
      case PULL -> FRUITLESS_PATIENCE_US;
      case DATAGRAMS -> 2 * silenceUs();
      case LISTEN, RTMP_PUSH -> Long.MAX_VALUE;
    };
  }

  /** A link that was over at once, as a snapshot's is, leaves it to silence to say "down". */
  private void end(Link.Ended ended) {
    boolean lasted = dialler.ended(ended.link());
    if (ended.link().isCancelled() || (dialler.current() != null && ended.mayPass())) {
      return;
    }
    for (Tap tap : taps) {
      if (lasted || tap.state() != State.UP) {
        tap.down(ended.cause(), ended.mayPass());
      }
    }
  }

  private void noteSilence() {
    for (Tap tap : taps) {
      long patienceUs = tap.state() == State.UP ? silenceUs() : CONNECT_PATIENCE_US;
      if (tap.state() != State.DOWN && Arrival.nowUs() - tap.lastUseUs() > patienceUs) {
        tap.down(whySilent(tap), true);
      }
    }
  }

  private String whySilent(Tap tap) {
    Link link = dialler.current();
    if (link != null && dialler.isFlowing(silenceUs() / 2)) {
      return tap instanceof SoundTap
          ? "it sends no sound that can be decoded"
          : link.reception.whyFruitless();
    }
    if (tap.state() == State.UP) {
      return "it has gone silent";
    }
    return address.kind() == Kind.PULL ? "it does not answer" : "nothing has been sent to it";
  }
}
