package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.media.Ffmpeg;
import org.ringside.server.media.NativePictures;
import org.ringside.server.media.NativePictures.Region;

/** x264 with no delay: each picture in gives its access unit out, at the quantisers asked for. */
public final class H264Encoder implements AutoCloseable {
  private static final int BASE_QP = 26;

  private static final int PARAMETER_SET_BYTES = 512;

  /**
   * Regions of interest are the only way to give single pictures their own quantiser. x264 heeds
   * them only in CRF mode with adaptive quantisation on, so both are on and tuned to do nothing.
   * VBV must stay off: it would charge for lead-ins, which are never sent, and ruin them.
   */
  private static final String STEERED =
      "crf="
          + BASE_QP
          + ":qcomp=1:ipratio=1:mbtree=0:aq-mode=1:aq-strength=0.0001:qpmin=0:qpmax=51"
          + ":scenecut=0:keyint=infinite";

  private final NativeCodec codec;
  private final Size size;
  private long pictures;

  private H264Encoder(Size size, double fps, Effort effort, String x264Options) {
    this.size = size;
    Ffmpeg.load();
    AVCodec x264 = avcodec_find_encoder_by_name("libx264");
    codec = new NativeCodec(x264);
    AVCodecContext context = codec.context;
    int milliFps = (int) Math.max(1, Math.round(fps * 1000));
    NativePictures.describe(size, context.max_b_frames(0));
    context.time_base().num(1000).den(milliFps);
    context.framerate().num(milliFps).den(1000);

    setOption("preset", effort.x264Preset());
    setOption("tune", "psnr,zerolatency");
    setOption("forced-idr", "1");
    setOption("x264-params", x264Options + effort.x264Options());
    check(avcodec_open2(context, x264, (AVDictionary) null), "start");
    NativePictures.allocate(codec.frame, size, AV_PIX_FMT_YUV420P);
  }

  /** An encoder that takes its quantisers picture by picture. */
  static H264Encoder steered(Size size, double fps, Effort effort, String moreOptions) {
    return new H264Encoder(size, fps, effort, STEERED + moreOptions);
  }

  /**
   * What {@code ffmpeg -c:v libx264 -tune psnr -bf 0 -g N -qp N} does: the peer to compare with.
   */
  public static H264Encoder simulcast(Size size, double fps, CodingSettings settings) {
    return new H264Encoder(
        size, fps, settings.effort(), "qp=" + settings.qp() + ":scenecut=0:keyint=infinite");
  }

  /** An access unit in Annex B, which for an IDR starts with the SPS and PPS. */
  public byte[] encode(Picture picture, boolean idr) {
    return encode(picture, idr, List.of());
  }

  byte[] encode(Picture picture, boolean idr, int qp) {
    return encode(picture, idr, List.of(new Region(Rect.covering(size), qp)));
  }

  byte[] encode(Picture picture, boolean idr, List<Region> regions) {
    code(picture, idr, regions);
    return codec.takePacket();
  }

  /** For a picture that is never sent: only the start of its unit, where an IDR has SPS and PPS. */
  byte[] encodeUnsent(Picture picture, boolean idr, int qp) {
    code(picture, idr, List.of(new Region(Rect.covering(size), qp)));
    return codec.takePacketUpTo(PARAMETER_SET_BYTES);
  }

  private void code(Picture picture, boolean idr, List<Region> regions) {
    NativePictures.write(picture, codec.frame);
    codec.frame.pts(pictures++).pict_type(idr ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_P);
    NativePictures.setRegions(codec.frame, regions, BASE_QP);
    check(avcodec_send_frame(codec.context, codec.frame), "take a picture");
    check(avcodec_receive_packet(codec.context, codec.packet), "code a picture");
  }

  private void setOption(String name, String value) {
    check(av_opt_set(codec.context.priv_data(), name, value, 0), "take the option " + name);
  }

  private void check(int status, String action) {
    if (status < 0) {
      throw new IllegalStateException(
          "x264 could not " + action + " at " + size + " (error " + status + ")");
    }
  }

  @Override
  public void close() {
    codec.close();
  }
}
