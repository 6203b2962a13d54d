package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;

import java.nio.file.Path;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.proto.CodedSound;

/** Writes H.264 and AAC as any player takes them. Without {@link #finish} it leaves no file. */
public final class Mp4Writer implements AutoCloseable {
  private static final int MAX_SIDE_PX = 8192;

  private final double fps;
  private final Picture even;
  private final FileEncoder encoder;
  private final Mp4Muxer muxer;
  private long pictures;

  /**
   * @param size of the pictures; 4:2:0 cannot hold an odd last row or column
   * @param threads for x264; 0 takes every core
   * @param framePacking H.264's frame_packing_arrangement_type, or −1 for ordinary pictures
   */
  public Mp4Writer(
      Path path, Size size, double fps, int crf, int threads, boolean withSound, int framePacking) {
    this(
        path,
        new AnnotatedMp4.Format(
            evenPartOf(size), fps, 1, crf, "threads=" + threads + ":frame-packing=" + framePacking),
        withSound);
  }

  public Mp4Writer(Path path, AnnotatedMp4.Format format, boolean withSound) {
    fps = format.fps();
    even = new Picture(format.size());
    Ffmpeg.load();
    encoder = new FileEncoder(format);
    try {
      muxer = new Mp4Muxer(path, encoder.context, withSound);
    } catch (RuntimeException e) {
      encoder.close();
      throw e;
    }
  }

  private static Size evenPartOf(Size size) {
    check(size);
    return new Size(size.width() & ~1, size.height() & ~1);
  }

  public static void check(Size size) {
    if (Math.min(size.width(), size.height()) < 2
        || Math.max(size.width(), size.height()) > MAX_SIDE_PX) {
      throw new InputException(
          "a clip cannot have pictures of %s. Give it a size with sides from 2 to %d pixels."
              .formatted(size, MAX_SIDE_PX));
    }
  }

  public Size size() {
    return even.size();
  }

  public void write(Picture picture) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Size kept = even.planeSize(plane);
      int stride = picture.planeSize(plane).width();
      for (int y = 0; y < kept.height(); y++) {
        System.arraycopy(
            picture.plane(plane), y * stride, even.plane(plane), y * kept.width(), kept.width());
      }
    }
    encoder.send(even, Math.round(pictures++ * (FileEncoder.TICKS_PER_SECOND / fps)), List.of(), 0);
    drain();
  }

  public void write(CodedSound sound) {
    muxer.write(sound);
  }

  private void drain() {
    for (AVPacket packet = encoder.receive(); packet != null; packet = encoder.receive()) {
      try {
        muxer.write(packet.duration(Math.round(FileEncoder.TICKS_PER_SECOND / fps)));
      } finally {
        av_packet_free(packet);
      }
    }
  }

  public void finish() {
    encoder.end();
    drain();
    muxer.finish();
  }

  @Override
  public void close() {
    try (encoder) {
      muxer.close();
    }
  }
}
