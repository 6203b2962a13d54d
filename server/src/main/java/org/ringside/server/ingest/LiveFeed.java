package org.ringside.server.ingest;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.Pool;
import org.ringside.server.common.Threads;
import org.ringside.server.media.Frame;
import org.ringside.server.media.FrameConverter;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.Turn;
import org.ringside.server.media.VideoDecoder;

/** A channel that comes from a URL, decoded on its own thread and tried again for ever. */
public final class LiveFeed<T> implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(LiveFeed.class.getName());
  private static final long FIRST_RETRY_MS = 100;
  private static final long LONGEST_RETRY_MS = 1000;

  /** One sender of many feeds may send nothing until all of them are connected. */
  private static final long OPEN_PATIENCE_US = 20_000_000;

  private static final long SILENCE_PATIENCE_US = 4_000_000;
  private static final long DELIVERING_US = 2_000_000;

  /** These carry no times, and FFmpeg makes some up at 25 a second. */
  private static final Set<String> UNSTAMPED =
      Set.of("mpjpeg", "mjpeg", "jpeg_pipe", "h264", "hevc");

  private final Channel<T> channel;
  private final MediaInput input;
  private final Pool<T> buffers;
  private final Consumer<Arrival<T>> taker;
  private final Thread thread;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile long lastPictureUs = Arrival.nowUs() - DELIVERING_US;
  private volatile boolean up;
  private @Nullable VideoDecoder decoder;
  private long attemptUs;
  private boolean timedOut;
  private String lastTrouble = "";

  /** {@code taker} runs on the feed's thread, and gives each buffer back to {@code buffers}. */
  public LiveFeed(Channel<T> channel, Pool<T> buffers, Consumer<Arrival<T>> taker) {
    this.channel = channel;
    this.buffers = buffers;
    this.taker = taker;
    try {
      input = LiveUrls.input(channel.source().location());
    } catch (MediaException e) {
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
    thread = Threads.daemon("feed-" + channel.camera().name(), this::run);
  }

  public void start() {
    thread.start();
  }

  /** Whether equal stamps on this feed and another can mean the same moment. */
  public static boolean keepsSendersStamps(Channel<?> channel) {
    return LiveUrls.keepsSendersStamps(channel.source().location());
  }

  public boolean isDelivering() {
    return up && Arrival.nowUs() - lastPictureUs < DELIVERING_US;
  }

  private void run() {
    try (Frame frame = new Frame();
        FrameConverter<T> converter = channel.converters().get()) {
      long retryMs = FIRST_RETRY_MS;
      do {
        String trouble = attempt(frame, converter);
        retryMs = up ? FIRST_RETRY_MS : Math.min(2 * retryMs, LONGEST_RETRY_MS);
        up = false;
        if (stopped.getCount() > 0 && !trouble.equals(lastTrouble)) {
          lastTrouble = trouble;
          LOG.warning(trouble);
        }
      } while (!stopped.await(retryMs, MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Plays one connection to its end, and says what ended it. */
  private String attempt(Frame frame, FrameConverter<T> converter) throws InterruptedException {
    attemptUs = Arrival.nowUs();
    timedOut = false;
    String cause;
    try (VideoDecoder opened = new VideoDecoder(input, this::shouldGiveUp)) {
      decoder = opened;
      play(opened, frame, converter);
      cause = timedOut ? "it has gone silent" : "its stream ended";
    } catch (MediaException e) {
      cause = timedOut ? "it does not answer" : String.valueOf(e.getMessage());
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    } catch (RuntimeException e) {
      LOG.log(Level.FINE, "a feed failed", e);
      cause = e.toString();
    } finally {
      decoder = null;
    }
    return channel + " is down: " + cause + ". Ringside keeps trying.";
  }

  private void play(VideoDecoder opened, Frame frame, FrameConverter<T> converter)
      throws InterruptedException {
    boolean stamped = !UNSTAMPED.contains(opened.formatName());
    // A web server hands over a file, or a playlist's segment, as fast as it is read.
    boolean needsPacing =
        opened.formatName().equals("hls")
            || (opened.durationUs() > 0 && input.url().startsWith("http"));
    double fps = stamped ? opened.fps() : 0;
    long lagUs = 0;
    while (stopped.getCount() > 0 && opened.read(frame)) {
      Turn turn = channel.turnFor(frame);
      long earlyUs = frame.timeUs() + lagUs - Arrival.nowUs();
      if (!up || Math.abs(earlyUs) > DELIVERING_US) {
        lagUs -= earlyUs;
      } else if (needsPacing && stopped.await(earlyUs, MICROSECONDS)) {
        return;
      }
      long arrivalUs = Arrival.nowUs();
      T buffer = buffers.take();
      converter.convert(frame, turn, buffer);
      lastPictureUs = arrivalUs;
      if (!up) {
        up = true;
        lastTrouble = "";
        LOG.info(channel + " is up, at " + turn.of(frame.size()));
      }
      taker.accept(new Arrival<>(buffer, stamped ? frame.timeUs() : arrivalUs, arrivalUs, fps));
    }
  }

  private boolean shouldGiveUp() {
    timedOut |=
        decoder != null
            ? Arrival.nowUs() - decoder.lastPacketNanos() / 1000 > SILENCE_PATIENCE_US
            : Arrival.nowUs() - attemptUs > OPEN_PATIENCE_US && !LiveUrls.listens(input.url());
    return timedOut || stopped.getCount() == 0;
  }

  /** Asks the feed to end, without waiting. */
  public void stop() {
    stopped.countDown();
  }

  /** Waits briefly for the port to be free; only a name look-up can take longer. */
  @Override
  public void close() {
    stop();
    try {
      thread.join(LONGEST_RETRY_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
