package org.ringside.server.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.calibration.Track.Look;
import org.ringside.server.common.Progress;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.media.VideoDecoder;

/** Follows the board through one camera's footage. */
final class Tracker {
  private static final double LOOKS_PER_SECOND = 15;

  /** The whole picture is searched only this often, since that is what takes the time. */
  private static final double SEARCH_EVERY_SECONDS = 0.3;

  private final BoardFinder finder;
  private final int cornerCount;
  private final List<Look> looks = new ArrayList<>();
  private List<Corner> last = List.of();
  private double searchedSeconds = Double.NEGATIVE_INFINITY;

  private Tracker(Board board) {
    finder = new BoardFinder(board);
    cornerCount = board.cornerCount();
  }

  static Track follow(Take take, Board board, Progress progress) {
    Tracker tracker = new Tracker(board);
    try {
      return take.isStills()
          ? tracker.throughStills(take.files(), progress)
          : tracker.throughVideo(take.files().get(0), progress);
    } catch (MediaException e) {
      throw new InputException(
          "cannot read %s: %s. Name a video of the board."
              .formatted(take.files().get(0), e.getMessage()),
          e);
    }
  }

  private Track throughStills(List<Path> files, Progress progress) {
    Size size = PictureFiles.read(files.get(0)).size();
    for (int i = 0; i < files.size(); i++) {
      Picture picture = PictureFiles.read(files.get(i));
      requireSize(size, picture.size(), files.get(i));
      last = List.of();
      look(picture, i);
      progress.report(i + 1L, files.size());
    }
    return new Track(size, 0, looks);
  }

  private Track throughVideo(Path file, Progress progress) {
    try (VideoDecoder decoder = new VideoDecoder(MediaInput.file(file), () -> false);
        Frame frame = new Frame();
        PictureConverter converter = new PictureConverter()) {
      decoder.readFirst(frame);
      long startUs = frame.timeUs();
      Picture picture = new Picture(frame.turn().of(frame.size()));
      double period = decoder.periodUs() / 1e6;
      double step = period * Math.max(1, Math.round(1 / LOOKS_PER_SECOND / period));
      double lookedSeconds = Double.NEGATIVE_INFINITY;
      do {
        double seconds = (frame.timeUs() - startUs) / 1e6;
        if (seconds - lookedSeconds > step - period / 2) {
          lookedSeconds = seconds;
          requireSize(picture.size(), frame.turn().of(frame.size()), file);
          converter.convert(frame, frame.turn(), picture);
          look(picture, seconds);
          progress.report(frame.timeUs() - startUs, decoder.durationUs());
        }
      } while (decoder.read(frame));
      return new Track(picture.size(), step, looks);
    }
  }

  private void look(Picture picture, double seconds) {
    List<Corner> corners = last.isEmpty() ? List.of() : finder.findNear(last, picture);
    if (corners.size() < cornerCount / 2 && seconds - searchedSeconds >= SEARCH_EVERY_SECONDS) {
      searchedSeconds = seconds;
      List<Corner> anywhere = finder.find(picture, Rect.covering(picture.size()));
      corners = anywhere.size() > corners.size() ? anywhere : corners;
    }
    if (!corners.isEmpty()) {
      looks.add(new Look(seconds, corners));
      last = corners;
    } else if (!last.isEmpty()
        && seconds - looks.get(looks.size() - 1).seconds() > SEARCH_EVERY_SECONDS) {
      last = List.of();
    }
  }

  private static void requireSize(Size first, Size now, Path file) {
    if (!now.equals(first)) {
      throw new InputException(
          "%s has a picture of %s after pictures of %s. Keep each camera at one size and one way up."
              .formatted(file, now, first));
    }
  }
}
