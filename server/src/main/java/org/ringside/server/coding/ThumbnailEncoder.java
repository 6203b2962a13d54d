package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;

import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avutil;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.media.Ffmpeg;

/** Makes small JPEG files. */
public final class ThumbnailEncoder {
  private static final int LONGEST_SIDE_PX = 480;
  private static final int QUANTISER = 4;

  private ThumbnailEncoder() {}

  public static byte[] jpeg(Picture picture) {
    Size from = picture.size();
    double scale = Math.min(1, (double) LONGEST_SIDE_PX / Math.max(from.width(), from.height()));
    Size size =
        new Size((int) Math.max(2, from.width() * scale), (int) Math.max(2, from.height() * scale));
    Ffmpeg.load();
    AVCodec jpeg = avcodec_find_encoder_by_name("mjpeg");
    try (Shrinker shrinker = new Shrinker(from, size, avutil.AV_PIX_FMT_YUVJ420P);
        NativeCodec codec = new NativeCodec(jpeg)) {
      codec.context.width(size.width()).height(size.height()).pix_fmt(avutil.AV_PIX_FMT_YUVJ420P);
      codec.context.qmin(QUANTISER).qmax(QUANTISER).time_base().num(1).den(1);
      Ffmpeg.check(avcodec_open2(codec.context, jpeg, (AVDictionary) null), "start JPEG");
      Ffmpeg.check(
          avcodec_send_frame(codec.context, shrinker.toFrame(picture)), "take a thumbnail");
      Ffmpeg.check(avcodec_receive_packet(codec.context, codec.packet), "code a thumbnail");
      return codec.takePacket();
    }
  }
}
