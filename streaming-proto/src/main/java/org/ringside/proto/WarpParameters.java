package org.ringside.proto;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import org.ringside.model.geometry.Size;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.Brightness;

/**
 * The parameters of the methods {@code warp} and {@code blocks}: four bytes of brightness, then the
 * lengths of alternate runs of plate and warp blocks, of which the last is left out.
 */
public record WarpParameters(Brightness brightness, BlockMap blocks) {

  public Bytes write() {
    ByteBuf out = Unpooled.buffer();
    out.writeByte(brightness.lumaGain()).writeByte(brightness.lumaOffset());
    out.writeByte(brightness.uOffset()).writeByte(brightness.vOffset());
    boolean warped = false;
    int runStart = 0;
    for (int block = 0; block < blocks.count(); block++) {
      if (blocks.isWarped(block) != warped) {
        Fields.writeUint(out, block - runStart);
        runStart = block;
        warped = !warped;
      }
    }
    return new Bytes(ByteBufUtil.getBytes(out));
  }

  static WarpParameters read(Bytes parameters, Size size) {
    ByteBuf in = Fields.require(Unpooled.wrappedBuffer(parameters.array()), 4);
    Brightness brightness =
        new Brightness(in.readUnsignedByte(), in.readByte(), in.readByte(), in.readByte());
    BlockMap blocks = new BlockMap(size);
    int block = 0;
    for (boolean warped = false; block < blocks.count(); warped = !warped) {
      int run = in.isReadable() ? Fields.readInt(in) : blocks.count() - block;
      if (run > blocks.count() - block) {
        throw new FormatException("a block map is larger than its picture");
      }
      for (int end = block + run; block < end; block++) {
        blocks.setWarped(block, warped);
      }
    }
    return new WarpParameters(brightness, blocks);
  }
}
