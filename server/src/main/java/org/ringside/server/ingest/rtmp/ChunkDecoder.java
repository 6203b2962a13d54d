package org.ringside.server.ingest.rtmp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers RTMP's handshake, and puts messages together from its chunks. */
final class ChunkDecoder extends ByteToMessageDecoder {
  /** The body is on the heap, and needs no release. */
  record Message(int type, int timeMs, ByteBuf body) {}

  static final int DEFAULT_CHUNK_BYTES = 128;

  private static final int VERSION = 3;
  private static final int HANDSHAKE_BYTES = 1536;
  private static final int SET_CHUNK_SIZE = 1;
  private static final int ABORT = 2;
  private static final int EXTENDED_TIME = 0xFFFFFF;
  private static final int[] HEADER_BYTES = {11, 7, 3, 0};
  private static final int MAX_CHUNK_STREAMS = 16;

  /** All that a connection may send before it has shown a key. */
  private static final int MAX_STRANGER_BYTES = 1 << 16;

  /** What a chunk's header leaves out is as in the last one of its chunk stream. */
  private static final class ChunkStream {
    int timeMs;
    int deltaMs;
    int length;
    int type;

    boolean extended;
    @Nullable ByteBuf body;
  }

  private final Map<Integer, ChunkStream> streams = new HashMap<>();
  private int handshakes;
  private int chunkBytes = DEFAULT_CHUNK_BYTES;
  private long bytesRead;
  private boolean trusted;

  void trust() {
    trusted = true;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    int start = in.readerIndex();
    if (handshakes < 2) {
      shakeHands(context, in);
    } else if (!readChunk(in, out)) {
      in.readerIndex(start);
      require(trusted || in.readableBytes() < MAX_STRANGER_BYTES);
    }
    bytesRead += in.readerIndex() - start;
    require(trusted || bytesRead < MAX_STRANGER_BYTES);
  }

  /** The plain handshake, which a server announces by a version of zero. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void shakeHands(ChannelHandlerContext context, ByteBuf in) {
    require(handshakes > 0 || in.getByte(in.readerIndex()) == VERSION);
    if (handshakes == 0 && in.readableBytes() > HANDSHAKE_BYTES) {
      ByteBuf answer = Unpooled.buffer().writeByte(VERSION).writeZero(HANDSHAKE_BYTES);
      context.writeAndFlush(answer.writeBytes(in.skipBytes(1), HANDSHAKE_BYTES));
      handshakes++;
    } else if (handshakes == 1 && in.readableBytes() >= HANDSHAKE_BYTES) {
      in.skipBytes(HANDSHAKE_BYTES);
      handshakes++;
    }
  }

  /** False, with nothing changed, if the chunk is not all there. */
  private boolean readChunk(ByteBuf in, List<Object> out) {
    int first = in.readUnsignedByte();
    int format = first >> 6;
    int id = first & 63;
    if (in.readableBytes() < HEADER_BYTES[format] + (id < 2 ? id + 1 : 0)) {
      return false;
    }
    id = id == 0 ? 64 + in.readUnsignedByte() : id == 1 ? 64 + in.readUnsignedShortLE() : id;
    ChunkStream stream = streams.computeIfAbsent(id, unused -> new ChunkStream());
    require(streams.size() <= MAX_CHUNK_STREAMS);
    int time = format < 3 ? in.readUnsignedMedium() : stream.deltaMs;
    int length = format < 2 ? in.readUnsignedMedium() : stream.length;
    int type = format < 2 ? in.readUnsignedByte() : stream.type;
    in.skipBytes(format < 1 ? Integer.BYTES : 0); // The message stream: a publisher has only one.
    boolean extended = format < 3 ? time == EXTENDED_TIME : stream.extended;
    ByteBuf body = format == 3 ? stream.body : null;
    int count = Math.min(chunkBytes, length - (body == null ? 0 : body.readableBytes()));
    if (in.readableBytes() < count + (extended ? Integer.BYTES : 0)) {
      return false;
    }
    time = extended ? in.readInt() : time;
    if (body == null) {
      stream.timeMs = format == 0 ? time : stream.timeMs + time;
      stream.deltaMs = time;
      stream.length = length;
      stream.type = type;

      stream.extended = extended;
      body = Unpooled.buffer(count); // It grows with what comes, whatever length is claimed.
    }
    body.writeBytes(in, count);
    stream.body = body.readableBytes() < length ? body : null;
    if (stream.body == null) {
      pass(new Message(type, stream.timeMs, body), out);
    }
    return true;
  }

  private void pass(Message message, List<Object> out) {
    if (message.type() == SET_CHUNK_SIZE) {
      chunkBytes = message.body().readInt();
      require(chunkBytes > 0);
    } else if (message.type() == ABORT) {
      streams.getOrDefault(message.body().readInt(), new ChunkStream()).body = null;
    } else {
      out.add(message);
    }
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new CorruptedFrameException("not a publisher's RTMP");
    }
  }
}
