package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_CROP_UNALIGNED;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_SEI_UNREGISTERED;
import static org.bytedeco.ffmpeg.global.avutil.av_display_rotation_get;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_apply_cropping;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Tile;

/** A decoded picture or stretch of sound, still in its decoder's format and memory. */
public final class Frame implements AutoCloseable {
  private final AVFrame pixels;
  private long timeUs;
  private Turn turn = Turn.NONE;

  public Frame() {
    Ffmpeg.load();
    pixels = av_frame_alloc();
  }

  /** Its stamp, on its input's own clock. */
  public long timeUs() {
    return timeUs;
  }

  public void setTimeUs(long timeUs) {
    this.timeUs = timeUs;
  }

  /** Its size as stored, before any turn. */
  public Size size() {
    return new Size(pixels.width(), pixels.height());
  }

  /** The turn that its rotation flag asks for. */
  public Turn turn() {
    return turn;
  }

  void setTurn(Turn turn) {
    this.turn = turn;
  }

  /** Whether it was decoded from no other picture. */
  public boolean isKey() {
    return (pixels.flags() & AVFrame.AV_FRAME_FLAG_KEY) != 0;
  }

  /** Whether its decoder had to guess at part of it. */
  public boolean isDamaged() {
    return pixels.decode_error_flags() != 0
        || (pixels.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0;
  }

  /** The unregistered user data of its H.264 SEI messages, each with its UUID first. */
  public List<byte[]> userData() {
    List<byte[]> messages = new ArrayList<>();
    for (int i = 0; i < pixels.nb_side_data(); i++) {
      AVFrameSideData side = pixels.side_data(i);
      if (side.type() == AV_FRAME_DATA_SEI_UNREGISTERED) {
        byte[] message = new byte[(int) side.size()];
        side.data().get(message);
        messages.add(message);
      }
    }
    return messages;
  }

  /** A pixel's width over its height, once it is turned. */
  public double pixelAspect() {
    int width = pixels.sample_aspect_ratio().num();
    int height = pixels.sample_aspect_ratio().den();
    double stored = width > 0 && height > 0 ? (double) width / height : 1;
    return turn == Turn.QUARTER || turn == Turn.THREE_QUARTERS ? 1 / stored : stored;
  }

  /** How long its sound lasts; 0 for a picture. */
  long soundUs() {
    return pixels.sample_rate() > 0
        ? Math.round(pixels.nb_samples() * 1e6 / pixels.sample_rate())
        : 0;
  }

  /** Becomes a rectangle of another frame, sharing its memory. */
  public void showPartOf(Frame whole, Tile part) {
    av_frame_unref(pixels);
    Ffmpeg.check(av_frame_ref(pixels, whole.pixels), "share a picture");
    pixels.crop_left(part.x()).crop_right((long) pixels.width() - part.x() - part.width());
    pixels.crop_top(part.y()).crop_bottom((long) pixels.height() - part.y() - part.height());
    Ffmpeg.check(av_frame_apply_cropping(pixels, AV_FRAME_CROP_UNALIGNED), "cut out a tile");
    timeUs = whole.timeUs;
    turn = whole.turn;
  }

  @Nullable Turn flaggedTurn() {
    AVFrameSideData matrix = av_frame_get_side_data(pixels, AV_FRAME_DATA_DISPLAYMATRIX);
    if (matrix == null) {
      return null;
    }
    // FFmpeg's angle is anticlockwise, and NaN for a singular matrix, which rounds to 0.
    double degrees = -av_display_rotation_get(new IntPointer(matrix.data()));
    return switch (Math.floorMod(Math.round(degrees / 90), 4)) {
      case 1 -> Turn.QUARTER;
      case 2 -> Turn.HALF;
      case 3 -> Turn.THREE_QUARTERS;
      default -> Turn.NONE;
    };
  }

  AVFrame pixels() {
    return pixels;
  }

  @Override
  public void close() {
    av_frame_free(pixels);
  }
}
