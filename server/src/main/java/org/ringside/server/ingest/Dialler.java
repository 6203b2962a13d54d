package org.ringside.server.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.ringside.server.ingest.FeedAddress.Kind;
import org.ringside.server.ingest.rtmp.RtmpDoor;

/**
 * Keeps a feed connected. Silence may be a frozen sender, which would quit if it found its
 * connection closed, or a dead one, which comes back on a new connection. So a silent link stays
 * open while new ones are tried, and the first to deliver is kept.
 */
final class Dialler {
  private static final long FIRST_RETRY_US = 100_000;
  private static final long LONGEST_RETRY_US = 1_000_000;

  /** A camera that does not answer is also tried afresh this often. */
  private static final long REDIAL_US = 2_500_000;

  private static final int MAX_OPENING = 3;

  /** One sender of many feeds may send nothing until all of them are connected. */
  private static final long OPEN_PATIENCE_US = 20_000_000;

  private static final long SILENCE_PATIENCE_US = 60_000_000;

  private final String name;
  private final FeedAddress address;
  private final BlockingQueue<Link.Event> events;
  private final @Nullable RtmpDoor door;

  /** All that have not ended, oldest first. */
  private final List<Link> links = new ArrayList<>();

  private @Nullable Link current;
  private long currentSinceUs;
  private long retryUs = FIRST_RETRY_US;
  private long retryAtUs = Arrival.nowUs();

  Dialler(String name, FeedAddress address, BlockingQueue<Link.Event> events) {
    this.name = name;
    this.address = address;
    this.events = events;
    door = address.rtmpPush() == null ? null : new RtmpDoor(address.rtmpPush());
  }

  /** Gives up and starts links, as is due. A link is silent after {@code silenceUs}. */
  void tend(boolean video, boolean sound, long silenceUs) {
    long nowUs = Arrival.nowUs();
    for (Link link : links) {
      // Only RTSP must ask for its sound. Other links always bring it, so an edit breaks none.
      boolean lacks = video != link.video || (sound && !link.sound);
      if (lacks || nowUs - link.lastHeardUs() > patienceUs(link, silenceUs)) {
        link.cancel();
      }
    }
    List<Link> opening =
        links.stream().filter(link -> link != current && !link.isCancelled()).toList();
    if (isFlowing(silenceUs)) {
      opening.forEach(Link::cancel);
      return;
    }
    boolean room =
        switch (address.kind()) {
          case PULL ->
              links.size() <= 2 * MAX_OPENING
                  && opening.stream().allMatch(link -> nowUs - link.startUs > REDIAL_US);
          case LISTEN -> links.stream().allMatch(link -> link == current);
          case DATAGRAMS, RTMP_PUSH -> links.isEmpty();
        };
    if (room && nowUs >= retryAtUs) {
      if (opening.size() >= MAX_OPENING) {
        opening.get(1).cancel();
      }
      Link link =
          new Link(address, door, video, sound || !address.scheme().startsWith("rtsp"), events);
      links.add(link);
      link.start(name);
    }
  }

  private long patienceUs(Link link, long silenceUs) {
    if (link == current) {
      return address.kind() == Kind.DATAGRAMS ? silenceUs : SILENCE_PATIENCE_US;
    }
    return address.kind() == Kind.PULL ? OPEN_PATIENCE_US : Long.MAX_VALUE;
  }

  boolean isFlowing(long silenceUs) {
    return current != null
        && !current.isCancelled()
        && Arrival.nowUs() - current.lastHeardUs() < silenceUs;
  }

  @Nullable Link current() {
    return current;
  }

  /** Keeps a link that has delivered, and gives up all others. */
  void choose(Link chosen) {
    current = chosen;
    currentSinceUs = Arrival.nowUs();
    links.stream().filter(link -> link != chosen).forEach(Link::cancel);
  }

  /** Forgets a link. True if it had been delivering for a while. */
  boolean ended(Link link) {
    links.remove(link);
    link.reception.close();
    boolean lasted = link == current && Arrival.nowUs() - currentSinceUs > LONGEST_RETRY_US;
    if (lasted || !link.isCancelled()) {
      // A port is to be listened at again at once, since a sender that finds it shut may quit.
      boolean quick =
          lasted || (address.kind() != Kind.PULL && Arrival.nowUs() - link.startUs > retryUs);
      retryUs = quick ? FIRST_RETRY_US : Math.min(2 * retryUs, LONGEST_RETRY_US);
      retryAtUs = Arrival.nowUs() + retryUs;
    }
    current = link == current ? null : current;
    return lasted;
  }

  void hangUp() {
    links.forEach(Link::cancel);
    if (door != null) {
      door.close();
    }
  }

  boolean hasLinks() {
    return !links.isEmpty();
  }
}
