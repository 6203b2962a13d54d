package org.ringside.server.ingest;

import java.util.logging.Logger;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.VideoDecoder;

/** A file or a sequence, read forwards by time. It holds one picture and the next. */
public final class FileTrack implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(FileTrack.class.getName());

  /** Containers round stamps, some to a millisecond. */
  private static final long ROUNDING_US = 1500;

  /** A longer step between stamps is a splice, not a pause. */
  private static final long LONGEST_PAUSE_US = 10_000_000;

  /** Further ahead than this, a picture is sought and not decoded towards. */
  private static final long SEEK_US = 3_000_000;

  private final Channel<?> channel;
  private final MediaInput input;

  private Frame current = new Frame();
  private Frame next = new Frame();
  private VideoDecoder decoder;
  private boolean hasNext;
  private long spliceUs;
  private boolean warned;
  private final long startUs;
  private final boolean still;
  private long earlierBytes;

  /** Opens and checks the channel. Images have no rate of their own, and take {@code imageFps}. */
  public FileTrack(Channel<?> channel, double imageFps) {
    this.channel = channel;

    try {
      input = SourceFiles.input(channel.source()).withOption("framerate", String.valueOf(imageFps));
      decoder = start();
    } catch (MediaException e) {
      freeFrames();
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
    startUs = current.timeUs();
    readAhead();
    still = !hasNext;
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
    return still;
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
      step();
      steps++;
    }
    return steps;
  }

  /** Moves on by one picture, if there is another. */
  public boolean step() {
    if (!hasNext) {
      return false;
    }
    Frame spent = current;
    current = next;
    next = spent;
    readAhead();
    return true;
  }

  /** Whether its last picture's time is over at a tick that it has advanced to. */
  public boolean hasEndedAt(long timeUs, long tickUs) {
    long periodUs = decoder.periodUs();
    return !isStill()
        && !hasNext
        && timeUs >= current.timeUs() + periodUs - Math.min(periodUs, tickUs) / 2;
  }

  /** The picture that it has moved to. */
  public Frame frame() {
    return current;
  }

  public long bytesRead() {
    return earlierBytes + decoder.bytesRead();
  }

  /** From its start, gets near to a stamp without decoding all the way. */
  public void approach(long timeUs) {
    if (still
        || timeUs - startUs < SEEK_US
        || spliceUs != 0
        || !decoder.seek(timeUs - SEEK_US / 3)) {
      return;
    }
    if (decoder.read(current) && current.timeUs() <= timeUs) {
      readAhead();
    } else {
      rewind();
    }
  }

  public void rewind() {
    if (isStill()) {
      return;
    }
    try {
      VideoDecoder reopened = start();
      earlierBytes += decoder.bytesRead();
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

    freeFrames();
  }
}
