package org.ringside.server.web;

import io.netty.channel.Channel;
import io.netty.handler.timeout.IdleStateHandler;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.impl.HttpServerConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** What Vert.x has no public way to: Netty's channel, which outlives an upgrade to WebSocket. */
final class Channels {
  private Channels() {}

  static Channel of(HttpConnection connection) {
    return ((HttpServerConnection) connection).channelHandlerContext().channel();
  }

  static InetAddress peer(Channel channel) {
    // One that has closed already may have forgotten its address.
    return channel.remoteAddress() instanceof InetSocketAddress peer
        ? peer.getAddress()
        : new InetSocketAddress(0).getAddress();
  }

  /** For a connection that has a deadline of its own. */
  static void neverIdle(Channel channel) {
    IdleStateHandler idle = channel.pipeline().get(IdleStateHandler.class);
    if (idle != null) {
      channel.pipeline().remove(idle);
    }
  }
}
