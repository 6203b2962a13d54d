package org.ringside.server.labelling;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Progress;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.Turn;
import org.ringside.server.media.VideoDecoder;

/** A video, an image or a folder of pictures, read by frame number. One thread uses it. */
public final class Footage implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Footage.class.getName());
  private static final double USUAL_FPS = 30;
  private static final int LEAST_SIDE_PX = 2;
  private static final int MOST_SIDE_PX = 8192;

  /** Further ahead than this, a picture is sought and not decoded towards. */
  private static final int SEEK_FRAMES = 120;

  private final Path path;

  /** Empty for a video. */
  private final List<Path> files;

  private final Frame frame = new Frame();
  private final PictureConverter converter = new PictureConverter();
  private final Size size;
  private final Turn turn;
  private final double pixelAspect;
  private final @Nullable Double givenFps;
  private VideoDecoder decoder;
  private long[] stampsUs = {};

  /** A spliced video repeats its stamps, which then tell neither the time nor the place. */
  private boolean stampsRise = true;

  private int current;

  /** Reads a video through once, to count its frames. {@code fps} replaces its own rate. */
  public Footage(Path path, @Nullable Double fps, Progress progress) {
    this.path = path;
    givenFps = fps;
    files = PictureFolder.isOne(path) ? PictureFolder.pictures(path) : List.of();
    decoder = start(fileOf(0));
    turn = frame.turn();
    size = turn.of(frame.size());
    pixelAspect = frame.pixelAspect();
    if (Math.min(size.width(), size.height()) < LEAST_SIDE_PX
        || Math.max(size.width(), size.height()) > MOST_SIDE_PX) {
      close();
      throw new InputException(
          "%s is %s. Resize it to between %d and %d pixels a side."
              .formatted(path, size, LEAST_SIDE_PX, MOST_SIDE_PX));
    }
    if (files.isEmpty()) {
      count(progress);
    }
  }

  /** A second reader of the same footage. */
  public Footage(Footage other) {
    path = other.path;
    files = other.files;
    givenFps = other.givenFps;
    turn = other.turn;
    size = other.size;
    pixelAspect = other.pixelAspect;
    stampsUs = other.stampsUs;
    stampsRise = other.stampsRise;
    decoder = start(fileOf(0));
  }

  private Path fileOf(int index) {
    return files.isEmpty() ? path : files.get(index);
  }

  private VideoDecoder start(Path file) {
    try {
      VideoDecoder opened = new VideoDecoder(MediaInput.file(file), () -> false);
      try {
        opened.readFirst(frame);
      } catch (MediaException e) {
        opened.close();
        throw e;
      }
      return opened;
    } catch (MediaException e) {
      throw unreadable(file, e);
    }
  }

  static InputException unreadable(Path file, MediaException cause) {
    String hint =
        file.toString().matches("(?is).*\\.tiff?")
            ? " A TIFF of 32 bits must be saved with 8 or 16."
            : "";
    return new InputException(
        "cannot read %s: %s.%s".formatted(file, cause.getMessage(), hint), cause);
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private void count(Progress progress) {
    LongStream.Builder stamps = LongStream.builder().add(frame.timeUs());
    for (long lastUs = frame.timeUs(); decoder.read(frame); lastUs = frame.timeUs()) {
      stopIfInterrupted();
      stamps.add(frame.timeUs());
      stampsRise &= frame.timeUs() > lastUs;
      progress.report(++current, Math.max(current, decoder.durationUs() / decoder.periodUs()));
    }
    stampsUs = stamps.build().toArray();
    current = stampsUs.length;
    if (decoder.fault() != null) {
      LOG.warning(path + " is damaged (" + decoder.fault() + "); unreadable pictures are left out");
    }
  }

  public Path path() {
    return path;
  }

  public int frameCount() {
    return files.isEmpty() ? stampsUs.length : files.size();
  }

  /** Upright. */
  public Size size() {
    return size;
  }

  /** That of its first picture. */
  Turn turn() {
    return turn;
  }

  double pixelAspect() {
    return pixelAspect;
  }

  /** A folder's pictures; none for a video. */
  List<Path> files() {
    return files;
  }

  public double fps() {
    return givenFps != null
        ? givenFps
        : hasOwnTimes() && decoder.fps() > 0 ? decoder.fps() : USUAL_FPS;
  }

  private boolean hasOwnTimes() {
    return stampsUs.length > 1 && givenFps == null;
  }

  /** From the first picture. */
  long timeUs(int index) {
    return hasOwnTimes() && stampsRise
        ? stampsUs[index] - stampsUs[0]
        : Math.round(index * 1e6 / fps());
  }

  /** Null if it has none, or if its pictures are not shown at times of their own. */
  @Nullable SoundTrack sound() {
    return hasOwnTimes() && Files.isRegularFile(path)
        ? SoundTrack.of(MediaInput.file(path), stampsUs[0])
        : null;
  }

  /** Upright, at a size of the footage's shape. */
  public Picture picture(int index, Size wanted) {
    Frame found = frame(index);
    if (!found.turn().of(found.size()).hasShapeOf(size)) {
      throw new InputException(
          "frame %d, in %s, is %s, but the first is %s. Give all the pictures one shape."
              .formatted(index, fileOf(index), found.turn().of(found.size()), size));
    }
    Picture picture = new Picture(wanted);
    try {
      converter.convert(found, found.turn(), picture);
    } catch (MediaException e) {
      throw unreadable(fileOf(index), e);
    }
    return picture;
  }

  /** Valid until the next call. */
  Frame frame(int index) {
    if (!files.isEmpty()) {
      restart(index);
      return frame;
    }
    if ((index < current || index > current + SEEK_FRAMES) && !seek(index)) {
      restart(0);
    }
    for (; current < index; current++) {
      if (!decoder.read(frame)) {
        current = stampsUs.length;
        throw new InputException(path + " has changed since it was opened. Start again.");
      }
    }
    return frame;
  }

  private void restart(int index) {
    VideoDecoder next = start(fileOf(index));
    decoder.close();
    decoder = next;
    current = index;
  }

  /** Says whether it came to a known picture that is no later than the one wanted. */
  private boolean seek(int index) {
    if (index == 0 || !stampsRise || !decoder.seek(stampsUs[index]) || !decoder.read(frame)) {
      return false;
    }
    current = Arrays.binarySearch(stampsUs, frame.timeUs());
    return current >= 0 && current <= index && frame.isKey();
  }

  @Override
  public void close() {
    decoder.close();
    converter.close();
    frame.close();
  }
}
