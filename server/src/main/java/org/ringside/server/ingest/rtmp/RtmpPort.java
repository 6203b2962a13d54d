package org.ringside.server.ingest.rtmp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Threads;
import org.ringside.server.media.MediaException;

/** One listening port, shared by all the cameras that name it and told apart by their keys. */
final class RtmpPort {
  /**
   * Of connections that have shown no key yet. The oldest makes way, so none can keep a camera out.
   */
  private static final int MAX_STRANGERS = 128;

  private static final long STRANGER_PATIENCE_SECONDS = 15;
  private static final long CLOSE_PATIENCE_MS = 1000;
  private static final Map<InetSocketAddress, RtmpPort> PORTS = new HashMap<>();

  private final InetSocketAddress address;
  private final List<RtmpDoor> doors = new CopyOnWriteArrayList<>();
  private final ArrayDeque<Channel> strangers = new ArrayDeque<>();
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, (ThreadFactory) task -> Threads.daemon("rtmp", task), NioIoHandler.newFactory());

  private final ChannelGroup channels = new DefaultChannelGroup(loop.next(), true);

  private RtmpPort(InetSocketAddress address) {
    this.address = address;
  }

  static RtmpPort join(RtmpDoor door) {
    InetSocketAddress address = new InetSocketAddress(door.address.host(), door.address.port());
    synchronized (PORTS) {
      RtmpPort port = PORTS.get(address);
      boolean first = port == null;
      port = port == null ? new RtmpPort(address) : port;
      port.doors.add(door);
      if (first) {
        port.listen();
        PORTS.put(address, port);
      }
      return port;
    }
  }

  private void listen() {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    greet(channel);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    channels.add(bound.channel());
    if (!bound.isSuccess()) {
      shutDown();
      throw new MediaException("its port is in use, or its address is not this machine's");
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void greet(Channel channel) {
    if (strangers.size() >= MAX_STRANGERS) {
      strangers.remove().close();
    }
    strangers.add(channel);
    channels.add(channel);
    var deadline =
        channel
            .eventLoop()
            .schedule(
                () -> {
                  if (strangers.contains(channel)) {
                    channel.close();
                  }
                },
                STRANGER_PATIENCE_SECONDS,
                TimeUnit.SECONDS);
    channel
        .closeFuture()
        .addListener(
            closed -> {
              strangers.remove(channel);
              deadline.cancel(false);
            });
    ChunkDecoder chunks = new ChunkDecoder();
    channel.pipeline().addLast(chunks, new Publisher(this, chunks));
  }

  /** The door that a publisher has the key to. */
  @Nullable RtmpDoor doorFor(Channel publisher, String application, String name) {
    for (RtmpDoor door : doors) {
      if (door.address.admits(application, name)) {
        strangers.remove(publisher);
        return door;
      }
    }
    doors.forEach(RtmpDoor::noteRefusal);
    return null;
  }

  void leave(RtmpDoor door) {
    synchronized (PORTS) {
      doors.remove(door);
      if (doors.isEmpty()) {
        PORTS.remove(address);
        shutDown();
      }
    }
  }

  /** A loop that is shut down at once may leave its channels open. */
  private void shutDown() {
    channels.close().awaitUninterruptibly(CLOSE_PATIENCE_MS);
    loop.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly(CLOSE_PATIENCE_MS);
  }
}
