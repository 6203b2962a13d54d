package org.ringside.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One request on its own connection, with headers that HTTP clients would not let through. */
record RawRequest(Socket socket, int status, String head) implements AutoCloseable {
  static final String UPGRADE =
      "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==";

  /** {@code line} is like {@code GET /path}. The connection stays open. */
  static RawRequest open(int port, String line, String... headers) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(30_000);
    List<String> lines = new ArrayList<>(List.of(line + " HTTP/1.1"));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(header -> header.startsWith("Host:"))) {
      lines.add("Host: 127.0.0.1:" + port);
    }
    if (line.contains("/ws/")) {
      lines.add(UPGRADE);
    }
    socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
    StringBuilder head = new StringBuilder();
    for (int next = 0; head.indexOf("\r\n\r\n") < 0 && next >= 0; ) {
      next = socket.getInputStream().read();
      head.append((char) next);
    }
    return new RawRequest(
        socket, Integer.parseInt(head.substring(9, 12)), head.toString().toLowerCase(Locale.ROOT));
  }

  static int statusOf(int port, String line, String... headers) {
    try (RawRequest request = open(port, line, headers)) {
      return request.status;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
