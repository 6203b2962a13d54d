package org.ringside.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.util.List;

/**
 * Writes WebSocket messages straight to Netty, each as one buffer with its header. That is one
 * plain system call, and saves the queue and futures that Vert.x keeps for each message.
 */
final class SocketWriter {
  private static final int FINAL_TEXT = 0x81;
  private static final int FINAL_BINARY = 0x82;
  private static final int LONGEST_HEADER_BYTES = 10;
  private static final int TWO_BYTE_LENGTH = 126;
  private static final int EIGHT_BYTE_LENGTH = 127;

  private SocketWriter() {}

  static void writeText(Channel channel, String message) {
    write(channel, FINAL_TEXT, List.of(message.getBytes(UTF_8)), () -> {});
  }

  static void writeBinary(Channel channel, List<byte[]> parts, Runnable written) {
    write(channel, FINAL_BINARY, parts, written);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private static void write(Channel channel, int kind, List<byte[]> parts, Runnable written) {
    int length = 0;
    for (byte[] part : parts) {
      length += part.length;
    }
    ByteBuf frame = channel.alloc().ioBuffer(LONGEST_HEADER_BYTES + length).writeByte(kind);
    if (length < TWO_BYTE_LENGTH) {
      frame.writeByte(length);
    } else if (length <= 0xFFFF) {
      frame.writeByte(TWO_BYTE_LENGTH).writeShort(length);
    } else {
      frame.writeByte(EIGHT_BYTE_LENGTH).writeLong(length);
    }
    for (byte[] part : parts) {
      frame.writeBytes(part);
    }
    ChannelFuture write = channel.writeAndFlush(frame);
    if (write.isSuccess()) {
      written.run();
    } else {
      write.addListener(
          done -> {
            if (done.isSuccess()) {
              written.run();
            }
          });
    }
  }
}
