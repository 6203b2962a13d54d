package org.ringside.proto.h264;

import static org.jcodec.codecs.h264.io.write.CAVLCWriter.writeUE;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.common.io.BitWriter;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.proto.FormatException;

/**
 * Writes a picture as uncompressed (I_PCM) macroblocks, so that any H.264 decoder takes exactly
 * these samples as a reference. No sample may be 0, which spares all escape bytes.
 */
public final class PcmPictureWriter {
  /** PPS 1 on SPS 0: CAVLC, all defaults, and slices may turn deblocking off. */
  private static final byte[] PCM_PPS = {0, 0, 0, 1, 0x68, 0x53, (byte) 0x8F, 0x20};

  /** mb_type 25 and the bits that align it, for every macroblock but the first. */
  private static final byte[] PCM_MACROBLOCK = {0x0D, 0};

  private static final int SLICE_START_BYTES = 32;
  private static final int MB_TYPE_PCM = 25;
  private static final int SLICE_TYPE_ALL_I = 7;
  private static final int MACROBLOCK_BYTES = 2 + 384;

  private final byte[] parameterSets;
  private final int frameNumberBits;
  private final int columns;
  private final int rows;

  /** For the stream that has this SPS and PPS. */
  public PcmPictureWriter(byte[] parameterSets) {
    this.parameterSets = parameterSets;
    SeqParameterSet sps = readSps(parameterSets);
    if (sps.picOrderCntType != 2 || !sps.frameMbsOnlyFlag || sps.seqParameterSetId != 0) {
      throw new FormatException("a lead-in needs a progressive stream without B pictures");
    }
    frameNumberBits = sps.log2MaxFrameNumMinus4 + 4;
    columns = sps.picWidthInMbsMinus1 + 1;
    rows = sps.picHeightInMapUnitsMinus1 + 1;
  }

  private static SeqParameterSet readSps(byte[] parameterSets) {
    byte[] unit = AnnexB.only(parameterSets, List.of(AnnexB.SPS));
    try {
      return H264Utils.readSPS(ByteBuffer.wrap(unit).position(AnnexB.START_CODE.length + 1));
    } catch (RuntimeException e) {
      throw new FormatException("a group header has no readable SPS", e);
    }
  }

  /** The most bytes that a picture of this size takes. */
  public int mostBytes(Size size) {
    int macroblocks = (size.width() + 15) / 16 * ((size.height() + 15) / 16);
    return parameterSets.length
        + PCM_PPS.length
        + SLICE_START_BYTES
        + macroblocks * MACROBLOCK_BYTES;
  }

  /**
   * Writes an access unit. After no other picture, it is an IDR with all the parameter sets that
   * its group needs.
   */
  public void write(Picture picture, int picturesSinceIdr, ByteBuffer out) {
    boolean idr = picturesSinceIdr == 0;
    Size size = picture.size();
    if ((size.width() + 15) / 16 != columns || (size.height() + 15) / 16 != rows) {
      throw new FormatException("an SPS does not fit its track's size, " + size);
    }
    if (idr) {
      out.put(parameterSets);
    }
    out.put(PCM_PPS).put(sliceStart(idr, picturesSinceIdr % (1 << frameNumberBits)));
    for (int block = 0; block < columns * rows; block++) {
      if (block > 0) {
        out.put(PCM_MACROBLOCK);
      }
      for (int plane = 0; plane < Picture.PLANES; plane++) {
        putSamples(out, picture, plane, block % columns, block / columns);
      }
    }
    out.put((byte) 0x80);
  }

  /** From the start code to the first macroblock's samples. */
  private byte[] sliceStart(boolean idr, int frameNumber) {
    ByteBuffer bytes = ByteBuffer.allocate(SLICE_START_BYTES).put(AnnexB.START_CODE);
    bytes.put((byte) (idr ? 0x60 | AnnexB.IDR_SLICE : 0x40 | AnnexB.SLICE));
    BitWriter bits = new BitWriter(bytes);
    writeUE(bits, 0); // first_mb_in_slice
    writeUE(bits, SLICE_TYPE_ALL_I);
    writeUE(bits, 1); // pic_parameter_set_id
    bits.writeNBit(frameNumber, frameNumberBits);
    if (idr) {
      writeUE(bits, 2); // idr_pic_id: x264 uses 0 and 1, and neighbouring IDRs must differ.
    }
    bits.writeNBit(0, idr ? 2 : 1); // dec_ref_pic_marking: the sliding window.
    writeUE(bits, 0); // slice_qp_delta
    writeUE(bits, 1); // disable_deblocking_filter_idc
    writeUE(bits, MB_TYPE_PCM);
    bits.flush();
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  /** Past the picture's edge the last sample repeats, as it does in x264's own copy. */
  private static void putSamples(ByteBuffer out, Picture picture, int plane, int column, int row) {
    int side = plane == 0 ? 16 : 8;
    Size size = picture.planeSize(plane);
    byte[] samples = picture.plane(plane);
    int inside = Math.min(side, size.width() - column * side);
    for (int y = row * side; y < (row + 1) * side; y++) {
      int start = Math.min(y, size.height() - 1) * size.width() + column * side;
      out.put(samples, start, inside);
      for (int x = inside; x < side; x++) {
        out.put(samples[start + inside - 1]);
      }
    }
  }
}
