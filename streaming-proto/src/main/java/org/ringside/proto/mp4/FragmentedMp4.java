package org.ringside.proto.mp4;

import static org.ringside.proto.mp4.Boxes.box;
import static org.ringside.proto.mp4.Boxes.join;
import static org.ringside.proto.mp4.Boxes.text;
import static org.ringside.proto.mp4.Boxes.words;
import static org.ringside.proto.mp4.Boxes.zeros;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.mp4.AvcCBox;
import org.ringside.model.geometry.Size;
import org.ringside.proto.Bytes;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;

/** An endless MP4 file of one H.264 track and perhaps sound, written a fragment at a time. */
public final class FragmentedMp4 {
  private static final int VIDEO_TRACK = 1;
  private static final int SOUND_TRACK = 2;
  private static final int VIDEO_TICKS_PER_SECOND = 90_000;
  private static final int ONE = 1 << 16;
  private static final byte[] IDENTITY = words(ONE, 0, 0, 0, ONE, 0, 0, 0, 1 << 30);
  private static final int SYNC_SAMPLE = 0x02000000;
  private static final int DEPENDENT_SAMPLE = 0x01010000;
  private static final int BASE_IS_MOOF = 0x020000;

  /** A run gives its data's offset, and each sample's duration, size and flags. */
  private static final int RUN_FIELDS = 0x000701;

  /** The descriptors of ISO/IEC 14496-1 for AAC-LC at 48 kHz in stereo, whose config is 1190. */
  private static final byte[] AAC_DESCRIPTORS =
      HexFormat.of()
          .parseHex("0319000200" + "04114015000000" + "0001770000017700" + "05021190" + "060102");

  private final long originUs;
  private final int frameTicks;
  private int fragments;

  /** {@code originUs} is the time on the rig's clock at which the file starts. */
  public FragmentedMp4(long originUs, double fps) {
    this.originUs = originUs;
    frameTicks = (int) Math.round(VIDEO_TICKS_PER_SECOND / fps);
  }

  /** What comes before the first fragment. */
  public static byte[] header(Size size, Bytes parameterSets, boolean hasSound) {
    int tracks = hasSound ? SOUND_TRACK : VIDEO_TRACK;
    byte[] movie =
        box(
            "mvhd",
            words(0, 0, 0, 1000, 0, ONE, 1 << 24, 0, 0),
            IDENTITY,
            zeros(24),
            words(tracks + 1));
    byte[][] defaults =
        IntStream.rangeClosed(1, tracks)
            .mapToObj(track -> box("trex", words(0, track, 1, 0, 0, 0)))
            .toArray(byte[][]::new);
    return join(
        box("ftyp", text("iso5"), words(0), text("iso5iso6mp41")),
        box(
            "moov",
            movie,
            videoTrack(size, parameterSets),
            hasSound ? soundTrack() : zeros(0),
            box("mvex", defaults)));
  }

  private static byte[] videoTrack(Size size, Bytes parameterSets) {
    AvcCBox config = H264Utils.createAvcCFromBytes(ByteBuffer.wrap(parameterSets.array().clone()));
    ByteBuffer configBytes = ByteBuffer.allocate(parameterSets.length() + 64);
    config.write(configBytes);
    byte[] entry =
        box(
            "avc1",
            words(0, 1, 0, 0, 0, 0, size.width() << 16 | size.height(), 72 * ONE, 72 * ONE, 0),
            new byte[] {0, 1},
            zeros(32),
            words(0x0018ffff),
            Arrays.copyOf(configBytes.array(), configBytes.position()));
    return box(
        "trak",
        trackHeader(VIDEO_TRACK, 0, size.width(), size.height()),
        media(VIDEO_TICKS_PER_SECOND, "vide", box("vmhd", words(1, 0, 0)), entry));
  }

  private static byte[] soundTrack() {
    byte[] entry =
        box(
            "mp4a",
            words(
                0,
                1,
                0,
                0,
                CodedSound.CHANNELS << 16 | Short.SIZE,
                0,
                CodedSound.SAMPLE_RATE << 16),
            box("esds", words(0), AAC_DESCRIPTORS));
    return box(
        "trak",
        trackHeader(SOUND_TRACK, 1 << 24, 0, 0),
        media(CodedSound.SAMPLE_RATE, "soun", box("smhd", words(0, 0)), entry));
  }

  private static byte[] trackHeader(int track, int volume, int width, int height) {
    return box(
        "tkhd",
        words(3, 0, 0, track, 0, 0, 0, 0, 0, volume),
        IDENTITY,
        words(width * ONE, height * ONE));
  }

  private static byte[] media(int ticksPerSecond, String handler, byte[] header, byte[] entry) {
    int noLanguage = 0x55c40000;
    byte[] emptyTables =
        join(
            box("stts", zeros(8)),
            box("stsc", zeros(8)),
            box("stsz", zeros(12)),
            box("stco", zeros(8)));
    return box(
        "mdia",
        box("mdhd", words(0, 0, 0, ticksPerSecond, 0, noLanguage)),
        box("hdlr", words(0, 0), text(handler), zeros(13)),
        box(
            "minf",
            header,
            box("dinf", box("dref", words(0, 1), box("url ", words(1)))),
            box("stbl", box("stsd", words(0, 1), entry), emptyTables)));
  }

  /** A fragment of one picture. */
  public byte[] picture(long captureTimeUs, CodedPicture picture) {
    ByteBuffer units = H264Utils.encodeMOVPacket(ByteBuffer.wrap(picture.accessUnit().array()));
    return fragment(
        VIDEO_TRACK,
        ticks(captureTimeUs, VIDEO_TICKS_PER_SECOND),
        frameTicks,
        picture.header() != null ? SYNC_SAMPLE : DEPENDENT_SAMPLE,
        ByteBufUtil.getBytes(Unpooled.wrappedBuffer(units)));
  }

  /** A fragment of one frame of sound, or nothing for one from before the file's start. */
  public byte[] sound(CodedSound sound) {
    return sound.startTimeUs() < originUs
        ? zeros(0)
        : fragment(
            SOUND_TRACK,
            ticks(sound.startTimeUs(), CodedSound.SAMPLE_RATE),
            CodedSound.FRAME_SAMPLES,
            SYNC_SAMPLE,
            sound.frame().array());
  }

  private long ticks(long timeUs, int ticksPerSecond) {
    return Math.round((timeUs - originUs) / 1e6 * ticksPerSecond);
  }

  private byte[] fragment(int track, long startTicks, int durationTicks, int flags, byte[] sample) {
    fragments++;
    IntFunction<byte[]> index =
        dataOffset ->
            box(
                "moof",
                box("mfhd", words(0, fragments)),
                box(
                    "traf",
                    box("tfhd", words(BASE_IS_MOOF, track)),
                    box("tfdt", words(1 << 24, (int) (startTicks >> 32), (int) startTicks)),
                    box(
                        "trun",
                        words(RUN_FIELDS, 1, dataOffset, durationTicks, sample.length, flags))));
    return join(index.apply(index.apply(0).length + 8), box("mdat", sample));
  }
}
