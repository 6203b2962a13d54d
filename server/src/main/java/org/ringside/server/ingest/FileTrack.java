package org.ringside.server.ingest;

import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.server.media.Frame;
import org.ringside.server.media.FrameConverter;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.VideoDecoder;

/** A channel that comes from files, read forwards by time. It holds one picture and the next. */
public final class FileTrack<T> implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(FileTrack.class.getName());

  /** Containers round stamps, some to a millisecond. */
  private static final long ROUNDING_US = 1500;

  /** A longer step between stamps is a splice, not a pause. */
  private static final long LONGEST_PAUSE_US = 10_000_000;

  private final Channel<T> channel;
  private final MediaInput input;
  private final FrameConverter<T> converter;
  private Frame current = new Frame();
  private Frame next = new Frame();
  private VideoDecoder decoder;
  private boolean hasNext;
  private long spliceUs;
  private boolean warned;
  private final long startUs;
  private final @Nullable T still;

  /** Opens and checks the channel. Images have no rate of their own, and take {@code imageFps}. */
  public FileTrack(Channel<T> channel, double imageFps) {
    this.channel = channel;
    converter = channel.converters().get();
    try {
      input = SourceFiles.input(channel.source()).withOption("framerate", String.valueOf(imageFps));
      decoder = start();
    } catch (MediaException e) {
      freeFrames();
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
    try {
      startUs = current.timeUs();
      readAhead();
      T first = channel.blanks().get();
      convert(first);
      still = hasNext ? null : first;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    if (still != null) {
      close(); // A rig of many photographs must not hold each one's file and full-size frame.
    }
  }

  private VideoDecoder start() {
    VideoDecoder opened = new VideoDecoder(input, () -> false);
    try {
      opened.readFirst(current);
      return opened;
    } catch (MediaException e) {
      opened.close();
      throw e;
    }
  }

  private void readAhead() {
    hasNext = decoder.read(next);
    if (hasNext) {
      long stepUs = next.timeUs() + spliceUs - current.timeUs();
      if (stepUs <= 0 || stepUs > LONGEST_PAUSE_US + decoder.periodUs()) {
        spliceUs += decoder.periodUs() - stepUs;
      }
      next.setTimeUs(next.timeUs() + spliceUs);
    }
    if (decoder.fault() != null && !warned) {
      warned = true;
      LOG.warning(
          channel + " is damaged (" + decoder.fault() + "); unreadable pictures are left out");
    }
  }

  /** Whether it has a single picture, which then stands for all times. */
  public boolean isStill() {
    return still != null;
  }

  /** Its own rate, or 0 for images. */
  public double fps() {
    return isStill() || container().equals("image2") ? 0 : decoder.fps();
  }

  public String container() {
    return decoder.formatName();
  }

  /** The stamp of its first picture. */
  public long startUs() {
    return startUs;
  }

  /** As its container states it, or 0. */
  public long durationUs() {
    return decoder.durationUs();
  }

  /** The stamp of the picture that it has moved to. */
  public long timeUs() {
    return current.timeUs();
  }

  /** Moves on to the picture nearest to a stamp, the earlier of two, and says by how many. */
  public int advanceTo(long timeUs) {
    int steps = 0;
    while (hasNext
        && next.timeUs() - timeUs
            < timeUs - current.timeUs() - Math.min(ROUNDING_US, decoder.periodUs() / 4)) {
      Frame spent = current;
      current = next;
      next = spent;
      readAhead();
      steps++;
    }
    return steps;
  }

  /** Whether its last picture's time is over at a tick that it has advanced to. */
  public boolean hasEndedAt(long timeUs, long tickUs) {
    long periodUs = decoder.periodUs();
    return !isStill()
        && !hasNext
        && timeUs >= current.timeUs() + periodUs - Math.min(periodUs, tickUs) / 2;
  }

  public void copyTo(T target) {
    if (still != null) {
      channel.copier().accept(still, target);
    } else {
      convert(target);
    }
  }

  private void convert(T target) {
    try {
      converter.convert(current, channel.turnFor(current), target);
    } catch (MediaException e) {
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
  }

  public void rewind() {
    if (isStill()) {
      return;
    }
    try {
      VideoDecoder reopened = start();
      decoder.close();
      decoder = reopened;
    } catch (MediaException e) {
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
    spliceUs = startUs - current.timeUs();
    current.setTimeUs(startUs);
    readAhead();
  }

  private void freeFrames() {
    current.close();
    next.close();
  }

  @Override
  public void close() {
    decoder.close();
    converter.close();
    freeFrames();
  }
}
