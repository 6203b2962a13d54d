package org.ringside.server.ingest;

import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Tile;
import org.ringside.server.media.Frame;
import org.ringside.server.media.FrameConverter;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.Turn;

/** Takes one channel's part of a frame, checks its shape, and converts it. */
public final class Cutter<T> implements AutoCloseable {
  private final Channel<T> channel;
  private final FrameConverter<T> converter;
  private final Frame part = new Frame();

  public Cutter(Channel<T> channel) {
    this.channel = channel;
    converter = channel.converters().get();
  }

  /**
   * Fills {@code target}, and returns the size that the picture came at.
   *
   * @throws InputException if it is not of the camera's shape
   */
  public Size cut(Frame frame, T target) {
    try {
      Frame own = tileOf(frame);
      Turn turn = channel.turnFor(own);
      converter.convert(own, turn, target);
      return turn.of(own.size());
    } catch (MediaException e) {
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
  }

  private Frame tileOf(Frame frame) {
    Tile tile = channel.source().tile();
    if (tile == null) {
      return frame;
    }
    Tile pixels = tile.inPixelsOf(frame.size());
    if (!pixels.liesWithin(frame.size()) || Math.min(pixels.width(), pixels.height()) < 2) {
      throw new InputException(
          "%s is %s, in which there is no room for its tile. Correct \"tile\" or \"mosaic\" in the rig file."
              .formatted(channel, frame.size()));
    }
    part.showPartOf(frame, pixels);
    return part;
  }

  @Override
  public void close() {
    converter.close();
    part.close();
  }
}
