package org.ringside.proto.h264;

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
    List<ByteBuffer> units =
        H264Utils.splitFrame(ByteBuffer.wrap(stream)).stream()
            .filter(unit -> unit.hasRemaining() && types.contains(unit.get(unit.position()) & 31))
            .toList();
    ByteBuffer kept =
        ByteBuffer.allocate(
            units.stream().mapToInt(unit -> START_CODE.length + unit.remaining()).sum());
    units.forEach(unit -> kept.put(START_CODE).put(unit));
    return kept.array();
  }
}
