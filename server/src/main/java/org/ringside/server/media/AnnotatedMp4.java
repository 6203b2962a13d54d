package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.av_grow_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.proto.CodedSound;

/**
 * Writes an MP4 file whose pictures each carry user data that depends on how they decode. So each
 * coded picture is decoded again, and waits for its data before it is written.
 */
public final class AnnotatedMp4 implements AutoCloseable {
  private static final byte[] SEI_START = {0, 0, 0, 1, 6};
  private static final int UNREGISTERED_USER_DATA = 5;

  /**
   * What is coded, and how well.
   *
   * @param size with even sides
   * @param x264Options as its command line takes them, with colons between
   */
  public record Format(Size size, double fps, double pixelAspect, double crf, String x264Options) {}

  private final FileEncoder encoder;
  private final Mp4Muxer muxer;
  private final AVCodecContext decoder;
  private final Frame frame = new Frame();
  private final PictureConverter converter = new PictureConverter();
  private final Picture decoded;
  private final Function<Picture, byte[]> annotator;
  private final Deque<AVPacket> waiting = new ArrayDeque<>();
  private final Map<Long, byte[]> unitsByTick = new HashMap<>();
  private final long periodTicks;
  private long lastTick = -1;
  private long annotationBytes;

  /** {@code annotator} is shown each decoded picture in turn, and gives its data, or none. */
  public AnnotatedMp4(
      Path file, Format format, boolean withSound, Function<Picture, byte[]> annotator) {
    this.annotator = annotator;
    decoded = new Picture(format.size);
    periodTicks = Math.round(FileEncoder.TICKS_PER_SECOND / format.fps);
    encoder = new FileEncoder(format);
    try {
      muxer = new Mp4Muxer(file, encoder.context, withSound);
    } catch (RuntimeException e) {
      encoder.close();
      throw e;
    }
    decoder = avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_H264)).thread_count(1);
    avcodec_parameters_to_context(decoder, muxer.videoParameters());
    Ffmpeg.check(avcodec_open2(decoder, null, (AVDictionary) null), "start decoding H.264");
  }

  /** {@code timeUs} counts from the first picture. {@code regions} get a finer quantiser. */
  public void add(Picture picture, long timeUs, List<Rect> regions, int finerBy) {
    long tick = Math.round(timeUs / 1e6 * FileEncoder.TICKS_PER_SECOND);
    // Containers round stamps, which would make an even rate look uneven.
    long onBeat = Math.round((double) tick / periodTicks) * periodTicks;
    lastTick = Math.max(lastTick + 1, Math.abs(tick - onBeat) < periodTicks / 16 ? onBeat : tick);
    encoder.send(picture, lastTick, regions, finerBy);
    passOn();
  }

  public void add(CodedSound sound) {
    muxer.write(sound);
  }

  /** Puts the file in its place. */
  public void finish() {
    encoder.end();
    passOn();
    decode(null);
    muxer.finish();
  }

  /** What the user data adds to the file, with its framing. */
  public long annotationBytes() {
    return annotationBytes;
  }

  private void passOn() {
    for (AVPacket packet = encoder.receive(); packet != null; packet = encoder.receive()) {
      waiting.add(packet);
      decode(packet);
    }
  }

  private void decode(@Nullable AVPacket packet) {
    Ffmpeg.check(avcodec_send_packet(decoder, packet), "decode its own H.264");
    while (avcodec_receive_frame(decoder, frame.pixels()) >= 0) {
      converter.convert(frame, Turn.NONE, decoded);
      unitsByTick.put(frame.pixels().pts(), seiUnit(annotator.apply(decoded)));
    }
    while (!waiting.isEmpty() && unitsByTick.containsKey(waiting.element().pts())) {
      AVPacket ready = waiting.element();
      prepend(unitsByTick.remove(ready.pts()), ready);
      muxer.write(ready.duration(periodTicks));
      av_packet_free(waiting.remove());
    }
  }

  private void prepend(byte[] unit, AVPacket packet) {
    byte[] all = Arrays.copyOf(unit, unit.length + packet.size());
    packet.data().get(all, unit.length, packet.size());
    Ffmpeg.check(av_grow_packet(packet, unit.length), "enlarge a packet");
    packet.data().put(all);
    annotationBytes += unit.length;
  }

  private static byte[] seiUnit(byte[] userData) {
    ByteArrayOutputStream unit = new ByteArrayOutputStream();
    if (userData.length == 0) {
      return userData;
    }
    unit.writeBytes(SEI_START);
    unit.write(UNREGISTERED_USER_DATA);
    for (int left = userData.length; left >= 0; left -= 255) {
      unit.write(Math.min(left, 255));
    }
    int zeros = userData.length % 255 == 0 ? 1 : 0;
    for (byte value : userData) {
      if (zeros == 2 && (value & 255) <= 3) {
        unit.write(3); // Keeps a start code from forming.
        zeros = 0;
      }
      unit.write(value);
      zeros = value == 0 ? zeros + 1 : 0;
    }
    unit.write(0x80);
    return unit.toByteArray();
  }

  /** Without {@link #finish}, it leaves no file. */
  @Override
  public void close() {
    waiting.forEach(packet -> av_packet_free(packet));
    avcodec_free_context(decoder);
    frame.close();
    converter.close();
    encoder.close();
    muxer.close();
  }
}
