package org.ringside.server.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Map;

/** Many RTMP players that read and discard. */
final class RtmpViewers implements AutoCloseable {
  private static final int HANDSHAKE_BYTES = 1536;
  private static final int COMMAND = 20;

  private final Selector selector = Selector.open();
  private final ByteBuffer sink = ByteBuffer.allocateDirect(1 << 18);

  RtmpViewers(int port, int count) throws IOException {
    for (int joined = 0; joined < count; joined++) {
      SocketChannel socket =
          SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      socket.write(ByteBuffer.allocate(1 + HANDSHAKE_BYTES).put(0, (byte) 3));
      for (ByteBuffer answer = ByteBuffer.allocate(1 + 2 * HANDSHAKE_BYTES);
          answer.hasRemaining(); ) {
        assertThat(socket.read(answer)).as("the handshake's answer").isPositive();
      }
      socket.write(ByteBuffer.allocate(HANDSHAKE_BYTES));
      socket.write(command(0, "connect", 1.0, Map.of("app", "live")));
      socket.write(command(0, "createStream", 2.0, null));
      socket.write(command(1, "play", 3.0, null, "show"));
      socket.configureBlocking(false).register(selector, SelectionKey.OP_READ);
      read(0);
    }
  }

  private static ByteBuffer command(int stream, Object... values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Object value : values) {
      write(value, new DataOutputStream(bytes));
    }
    return ByteBuffer.allocate(12 + bytes.size())
        .putInt(3 << 24)
        .putInt(bytes.size() << 8 | COMMAND)
        .putInt(Integer.reverseBytes(stream))
        .put(bytes.toByteArray())
        .flip();
  }

  /** In AMF0. */
  private static void write(Object value, DataOutputStream out) throws IOException {
    if (value instanceof Double number) {
      out.writeByte(0);
      out.writeDouble(number);
    } else if (value instanceof String text) {
      out.writeByte(2);
      out.writeUTF(text);
    } else if (value instanceof Map<?, ?> fields) {
      out.writeByte(3);
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        out.writeUTF((String) field.getKey());
        write(field.getValue(), out);
      }
      out.write(new byte[] {0, 0, 9});
    } else {
      out.writeByte(5);
    }
  }

  /** The bytes that all received in that time. */
  long read(double seconds) throws IOException {
    long bytes = 0;
    long end = System.nanoTime() + (long) (seconds * 1e9);
    do {
      selector.select(1);
      for (SelectionKey key : selector.selectedKeys()) {
        bytes += ((SocketChannel) key.channel()).read(sink.clear());
      }
      selector.selectedKeys().clear();
    } while (System.nanoTime() < end);
    return bytes;
  }

  @Override
  public void close() throws IOException {
    for (SelectionKey key : selector.keys()) {
      key.channel().close();
    }
    selector.close();
  }
}
