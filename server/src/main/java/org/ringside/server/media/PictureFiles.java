package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_RGB24;

import java.nio.file.Path;
import org.ringside.model.InputException;
import org.ringside.model.picture.Picture;

/** Single pictures in files. */
public final class PictureFiles {
  private PictureFiles() {}

  /** An image, or the first picture of a video, upright and at its own size. */
  public static Picture read(Path path) {
    try (VideoDecoder decoder = new VideoDecoder(MediaInput.file(path), () -> false);
        Frame frame = new Frame();
        PictureConverter converter = new PictureConverter()) {
      decoder.readFirst(frame);
      Picture picture = new Picture(frame.turn().of(frame.size()));
      converter.convert(frame, frame.turn(), picture);
      return picture;
    } catch (MediaException e) {
      throw new InputException(
          "cannot read %s: %s. Name an image or a video.".formatted(path, e.getMessage()), e);
    }
  }

  public static void writePng(Picture picture, Path path) {
    OutputFile.write(path, png(picture));
  }

  /** The bytes of an RGB PNG file. */
  public static byte[] png(Picture picture) {
    return PngEncoder.encode(Rgb.of(picture), picture.size(), AV_PIX_FMT_RGB24);
  }
}
