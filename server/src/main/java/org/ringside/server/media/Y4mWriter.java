package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.av_d2q;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Writes uncompressed video as YUV4MPEG2. The file appears when it is closed. */
public final class Y4mWriter implements AutoCloseable {
  private static final byte[] FRAME = "FRAME\n".getBytes(StandardCharsets.US_ASCII);

  private final OutputFile file;
  private final Size size;
  private boolean open = true;

  public Y4mWriter(Path path, Size size, double fps) {
    this.size = size;
    String header =
        "YUV4MPEG2 W%s H%s F%s Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n"
            .formatted(size.width(), size.height(), ratio(fps));
    file = new OutputFile(path);
    append(header.getBytes(StandardCharsets.US_ASCII));
  }

  private static String ratio(double fps) {
    Ffmpeg.load();
    try (AVRational rate = av_d2q(fps, 1_000_000)) {
      return rate.num() + ":" + rate.den();
    }
  }

  public void write(Picture picture) {
    if (!picture.size().equals(size)) {
      throw new IllegalArgumentException("cannot add " + picture.size() + " to a video of " + size);
    }
    append(FRAME);
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      append(picture.plane(plane));
    }
  }

  private void append(byte[] bytes) {
    try {
      file.append(bytes);
    } catch (RuntimeException e) {
      discard();
      throw e;
    }
  }

  /** Gives up, and leaves no file. */
  public void discard() {
    open = false;
    file.close();
  }

  @Override
  public void close() {
    try (file) {
      if (open) {
        open = false;
        file.finish();
      }
    }
  }
}
