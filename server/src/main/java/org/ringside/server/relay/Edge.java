package org.ringside.server.relay;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;

/** Lists the streams of all the origins on a relay, as they come and go. */
public final class Edge {
  private static final Logger LOG = Logger.getLogger(Edge.class.getName());
  private static final Duration CHECK_INTERVAL = Duration.ofMillis(200);
  private static final long LOST_NANOS = 3_000_000_000L;

  /** With a new run to go to, the old one is given up sooner. */
  private static final long REPLACED_NANOS = 1_500_000_000L;

  /** Until then viewers wait for a lost stream, and are not told that there is none. */
  private static final Duration UNLISTED_AFTER = Duration.ofMinutes(10);

  private static final int MAX_STREAMS = 1000;

  private final String id = Subjects.newId();
  private final Relay relay;
  private final MeterRegistry registry;
  private final Predicate<String> needsToken;
  private final Consumer<Hub> onNewStream;
  private final Streams streams;
  private final Map<String, Listing> listings = new HashMap<>();

  private static final class Listing {
    final Hub hub;
    @Nullable Intake intake;
    long heardNanos;
    String rivalRun = "";
    long rivalNanos;
    boolean hasWarned;

    Listing(Hub hub) {
      this.hub = hub;
    }
  }

  /**
   * {@code needsToken} may make a stream private by its name, besides those whose origins say so.
   */
  public Edge(
      Relay relay,
      Streams streams,
      MeterRegistry registry,
      Predicate<String> needsToken,
      Consumer<Hub> onNewStream) {
    this.relay = relay;
    this.streams = streams;
    this.registry = registry;
    this.needsToken = needsToken;
    this.onNewStream = onNewStream;
  }

  public void start() {
    relay.execute(
        () ->
            relay.subscribe(
                Subjects.ALL_HELLOS,
                bytes -> {
                  if (Envelope.open(bytes).letter() instanceof Letter.Hello hello) {
                    hear(hello);
                  }
                }));
    relay.every(CHECK_INTERVAL, () -> List.copyOf(listings.values()).forEach(this::check));
  }

  private void hear(Letter.Hello hello) {
    Listing listing = listings.get(hello.stream());
    if (listing == null && !hello.leaving() && listings.size() < MAX_STREAMS) {
      listing = list(hello);
    }
    if (listing == null || isRival(listing, hello)) {
      return;
    }
    if (hello.leaving()) {
      drop(listing, "has stopped");
      return;
    }
    listing.heardNanos = System.nanoTime();
    if (isPrivate(hello) && !listing.hub.isPrivate()) {
      // Those who are waiting for it were let in without a token.
      listing.hub.setPrivate(true);
      listing.hub.reset();
    }
    listing.hub.setPrivate(isPrivate(hello));
    if (listing.intake == null) {
      listing.intake = new Intake(relay, listing.hub, id, hello);
    }
    listing.intake.hear(hello);
  }

  private boolean isPrivate(Letter.Hello hello) {
    return hello.needsToken() || needsToken.test(hello.stream());
  }

  private Listing list(Letter.Hello hello) {
    Listing listing = new Listing(new Hub(hello.stream(), registry));
    listing.hub.setPrivate(isPrivate(hello));
    listings.put(hello.stream(), listing);
    streams.add(listing.hub);
    onNewStream.accept(listing.hub);
    return listing;
  }

  /** Of two origins with one name the first is served, and the second stands by. */
  private boolean isRival(Listing listing, Letter.Hello hello) {
    if (listing.intake == null || listing.intake.subjects.run().equals(hello.run())) {
      return false;
    }
    if (System.nanoTime() - listing.heardNanos > REPLACED_NANOS) {
      drop(listing, "has started again");
      return false;
    }
    if (!listing.rivalRun.equals(hello.run())) {
      listing.rivalRun = hello.run();
      listing.rivalNanos = System.nanoTime();
      listing.hasWarned = false;
    } else if (!listing.hasWarned && listing.heardNanos > listing.rivalNanos) {
      listing.hasWarned = true;
      LOG.warning(
          "two origins have a stream \""
              + hello.stream()
              + "\". The second is served only if the first stops.");
    }
    return true;
  }

  private void check(Listing listing) {
    long silentNanos = System.nanoTime() - listing.heardNanos;
    if (silentNanos > UNLISTED_AFTER.toNanos() && listing.intake == null) {
      listings.remove(listing.hub.name());
      streams.remove(listing.hub);
      listing.hub.retire();
    } else if (silentNanos > LOST_NANOS) {
      drop(listing, "is silent");
    } else if (listing.intake != null) {
      listing.intake.askForThumbnails();
    }
  }

  private static void drop(Listing listing, String why) {
    if (listing.intake != null) {
      LOG.info("the origin of \"" + listing.hub.name() + "\" " + why);
      listing.intake.close();
      listing.intake = null;
    }
  }
}
