package org.ringside.server.ingest;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Threads;
import org.ringside.server.ingest.rtmp.RtmpDoor;
import org.ringside.server.media.LiveDemuxer;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.Packet;

/**
 * One connection of a feed. Its thread only reads, so that times of arrival are the network's and
 * do not depend on how busy the decoders are.
 */
final class Link {
  private static final Logger LOG = Logger.getLogger(Link.class.getName());
  private static final long LONGEST_PACED_WAIT_US = 2_000_000;
  private static final long POLL_US = 50_000;
  private static final long SILENCE_US = 1_000_000;
  private static final long PROOF_US = 50_000;
  private static final int MAX_LEFT_OVER = 32;

  /** What a link tells its feed. The last is always its end. */
  sealed interface Event {}

  record Received(Link link, Packet packet, String format, long arrivalUs) implements Event {}

  record Ended(Link link, String cause, boolean mayPass) implements Event {}

  final boolean video;
  final boolean sound;
  final long startUs = Arrival.nowUs();
  final Reception reception = new Reception();
  private final FeedAddress address;
  private final @Nullable RtmpDoor door;
  private final BlockingQueue<Event> events;
  private volatile boolean cancelled;
  private volatile long lastHeardUs = startUs;
  private long paceLagUs;
  private final List<Received> doubted = new ArrayList<>();
  private long lastReadUs = startUs;
  private long lastSoundUs = startUs;
  private boolean isSlow = true;

  Link(
      FeedAddress address,
      @Nullable RtmpDoor door,
      boolean video,
      boolean sound,
      BlockingQueue<Event> events) {
    this.address = address;
    this.door = door;
    this.video = video;
    this.sound = sound;
    this.events = events;
  }

  void start(String name) {
    Threads.daemon("link-" + name, this::run).start();
  }

  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  /** When its video last came, or its sound if that is all that is wanted. */
  long lastHeardUs() {
    return lastHeardUs;
  }

  private void run() {
    Ended end = new Ended(this, "it was closed", true);
    try (InputStream pushed = door == null ? null : door.awaitPublisher(this::isCancelled);
        LiveDemuxer demuxer =
            new LiveDemuxer(address.input(video, sound), pushed, video, sound, this::isCancelled)) {
      read(demuxer);
    } catch (MediaException e) {
      // SRT's refusal of a passphrase comes through FFmpeg as any other failure does.
      boolean mayBeRefused =
          address.scheme().equals("srt")
              && address.kind() == FeedAddress.Kind.PULL
              && lastHeardUs == startUs;
      end =
          new Ended(
              this,
              e.getMessage() + (mayBeRefused ? ", or it has another secret" : ""),
              e.mayPass());
    } catch (Exception e) {
      LOG.log(Level.FINE, "a link failed", e);
      end = new Ended(this, "reading it failed with " + e.getClass().getSimpleName(), false);
    } finally {
      doubted.forEach(received -> received.packet().close());
      tell(end);
    }
  }

  private void read(LiveDemuxer demuxer) {
    String format = demuxer.formatName();
    // A web server hands over a file, or a playlist's segment, as fast as it is read.
    boolean paced =
        format.equals("hls") || (demuxer.hasDuration() && address.scheme().startsWith("http"));
    while (!cancelled) {
      Packet packet = demuxer.read();
      boolean leads = packet.isVideo() || !video;
      Long timeUs = packet.timeUs();
      if (paced && leads && timeUs != null) {
        awaitTime(timeUs);
      }
      pass(new Received(this, packet, format, Arrival.nowUs()), leads);
    }
  }

  /**
   * When a silent connection breaks, FFmpeg gives up the packets that it was still completing. They
   * are no sign of life, so those that end a silence wait until more follow.
   */
  private void pass(Received received, boolean leads) {
    long gapUs = received.arrivalUs() - lastReadUs;
    boolean endsSilence =
        gapUs > SILENCE_US && !isSlow && (leads || received.arrivalUs() - lastSoundUs > SILENCE_US);
    lastSoundUs = leads ? lastSoundUs : received.arrivalUs();
    if (leads) {
      lastReadUs = received.arrivalUs();
      isSlow = gapUs > SILENCE_US / 2;
    }
    doubted.add(received);
    boolean proven =
        doubted.size() == 1
            ? !endsSilence
            : received.arrivalUs() - doubted.get(0).arrivalUs() > PROOF_US;
    if (proven || doubted.size() > MAX_LEFT_OVER) {
      lastHeardUs = lastReadUs;
      doubted.forEach(this::tell);
      doubted.clear();
    }
  }

  private void awaitTime(long timeUs) {
    long earlyUs = timeUs + paceLagUs - Arrival.nowUs();
    if (Math.abs(earlyUs) > LONGEST_PACED_WAIT_US) {
      paceLagUs -= earlyUs;
    }
    while (!cancelled && (earlyUs = timeUs + paceLagUs - Arrival.nowUs()) > 0) {
      LockSupport.parkNanos(Math.min(earlyUs, POLL_US) * 1000);
    }
  }

  /** The feed takes events until every link has ended, so a full queue is never for long. */
  private void tell(Event event) {
    while (!events.offer(event)) {
      LockSupport.parkNanos(POLL_US * 100);
    }
  }
}
