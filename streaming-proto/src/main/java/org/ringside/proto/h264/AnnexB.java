package org.ringside.proto.h264;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jcodec.codecs.h264.H264Utils;

/** H.264's byte stream: NAL units behind start codes. */
public final class AnnexB {
  static final int SLICE = 1;
  static final int IDR_SLICE = 5;
  static final int SPS = 7;
  static final int PPS = 8;
  static final byte[] START_CODE = {0, 0, 0, 1};

  private AnnexB() {}

  /** The SPS and PPS of an access unit, each behind four bytes of start code. */
  public static byte[] parameterSets(byte[] accessUnit) {
    return only(accessUnit, List.of(SPS, PPS));
  }

  /** The slices of an access unit, each behind four bytes of start code. */
  public static byte[] slices(byte[] accessUnit) {
    return only(accessUnit, List.of(SLICE, IDR_SLICE));
  }

  public static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  static byte[] only(byte[] stream, List<Integer> types) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream(stream.length);
    for (ByteBuffer unit : H264Utils.splitFrame(ByteBuffer.wrap(stream))) {
      if (unit.hasRemaining() && types.contains(unit.get(unit.position()) & 31)) {
        kept.writeBytes(START_CODE);
        kept.write(stream, unit.arrayOffset() + unit.position(), unit.remaining());
      }
    }
    return kept.toByteArray();
  }
}
