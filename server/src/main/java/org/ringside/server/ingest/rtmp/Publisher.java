package org.ringside.server.ingest.rtmp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.server.ingest.rtmp.ChunkDecoder.Message;

/** The server's half of RTMP's dialogue with one sender. No media is kept until it shows a key. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Publisher extends SimpleChannelInboundHandler<Message> {
  private static final int ACKNOWLEDGEMENT = 3;
  private static final int USER_CONTROL = 4;
  private static final int WINDOW_SIZE = 5;
  private static final int PEER_BANDWIDTH = 6;
  private static final int AUDIO = 8;
  private static final int VIDEO = 9;
  private static final int AMF3_COMMAND = 17;
  private static final int DATA = 18;
  private static final int COMMAND = 20;

  private static final int CONTROL_CHUNKS = 2;
  private static final int COMMAND_CHUNKS = 3;
  private static final int STREAM_ID = 1;
  private static final int WINDOW_BYTES = 2_500_000;
  private static final int DYNAMIC_LIMIT = 2;

  private final RtmpPort port;
  private final ChunkDecoder chunks;
  private String application = "";
  private @Nullable FlvPipe pipe;
  private boolean refused;
  private long acknowledgedBytes;

  Publisher(RtmpPort port, ChunkDecoder chunks) {
    this.port = port;
    this.chunks = chunks;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Message message) {
    Channel channel = context.channel();
    ByteBuf body = message.body();
    if (refused || !channel.isWritable()) {
      channel.close();
    } else if (message.type() == COMMAND || message.type() == AMF3_COMMAND) {
      obey(channel, body.skipBytes(message.type() == COMMAND ? 0 : 1));
    } else if (pipe != null && (message.type() == AUDIO || message.type() == VIDEO)) {
      pipe.write(message.type(), message.timeMs(), body);
    } else if (pipe != null && message.type() == DATA && Amf.read(body).equals("@setDataFrame")) {
      pipe.write(DATA, message.timeMs(), body);
    }
    if (chunks.bytesRead() - acknowledgedBytes > WINDOW_BYTES / 2) {
      acknowledgedBytes = chunks.bytesRead();
      send(channel, ACKNOWLEDGEMENT, 0, Unpooled.copyInt((int) acknowledgedBytes));
    }
  }

  private void obey(Channel channel, ByteBuf command) {
    Object name = Amf.read(command);
    Object transaction = Amf.read(command);
    Object details = command.isReadable() ? Amf.read(command) : Amf.NOTHING;
    switch (name.toString()) {
      case "connect" -> {
        application = details instanceof Map<?, ?> fields ? String.valueOf(fields.get("app")) : "";
        send(channel, WINDOW_SIZE, 0, Unpooled.copyInt(WINDOW_BYTES));
        send(
            channel,
            PEER_BANDWIDTH,
            0,
            Unpooled.buffer().writeInt(WINDOW_BYTES).writeByte(DYNAMIC_LIMIT));
        Map<String, Object> server = Map.of("fmsVer", "FMS/3,0,1,123", "capabilities", 31);
        send(
            channel,
            COMMAND,
            0,
            Amf.of(
                "_result",
                transaction,
                server,
                status("status", "NetConnection.Connect.Success", "Connected.")));
      }
      case "createStream" ->
          send(channel, COMMAND, 0, Amf.of("_result", transaction, Amf.NOTHING, STREAM_ID));
      case "FCPublish" ->
          send(
              channel,
              COMMAND,
              0,
              Amf.of(
                  "onFCPublish",
                  0,
                  Amf.NOTHING,
                  status("status", "NetStream.Publish.Start", "Go on.")));
      case "publish" -> publish(channel, Amf.read(command).toString());
      case "play" -> refuse(channel, "NetStream.Play.Failed", "This port only takes cameras.");
      case "deleteStream" -> channel.close();
      default -> {}
    }
  }

  private void publish(Channel channel, String name) {
    RtmpDoor door = pipe == null ? port.doorFor(channel, application, name) : null;
    FlvPipe opened = new FlvPipe(channel::close);
    if (door == null) {
      refuse(channel, "NetStream.Publish.BadName", "No camera has this path and stream key.");
    } else if (!door.admit(opened)) {
      refuse(channel, "NetStream.Publish.BadName", "This camera already has a publisher.");
    } else {
      pipe = opened;
      chunks.trust();
      send(channel, USER_CONTROL, 0, Unpooled.buffer().writeShort(0).writeInt(STREAM_ID));
      tell(channel, status("status", "NetStream.Publish.Start", "Publishing."));
    }
  }

  private void refuse(Channel channel, String code, String reason) {
    refused = true;
    tell(channel, status("error", code, reason));
    channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
  }

  private static Map<String, Object> status(String level, String code, String description) {
    return Map.of("level", level, "code", code, "description", description);
  }

  private static void tell(Channel channel, Map<String, Object> status) {
    send(channel, COMMAND, STREAM_ID, Amf.of("onStatus", 0, Amf.NOTHING, status));
  }

  private static void send(Channel channel, int type, int streamId, ByteBuf body) {
    int chunkStream = type == COMMAND ? COMMAND_CHUNKS : CONTROL_CHUNKS;
    ByteBuf out = Unpooled.buffer().writeByte(chunkStream).writeMedium(0);
    out.writeMedium(body.readableBytes()).writeByte(type).writeIntLE(streamId);
    while (body.readableBytes() > ChunkDecoder.DEFAULT_CHUNK_BYTES) {
      out.writeBytes(body, ChunkDecoder.DEFAULT_CHUNK_BYTES).writeByte(3 << 6 | chunkStream);
    }
    channel.writeAndFlush(out.writeBytes(body));
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (pipe != null) {
      pipe.close();
    }
  }

  /** Unlogged: anybody can send nonsense, and a camera's feed reports its own end. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    refused = true;
    context.close();
  }
}
