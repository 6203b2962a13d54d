package org.ringside.server.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** One end of a session through the relay, which numbers the letters in both directions. */
final class Tunnel {
  private final Relay relay;
  private final String subject;
  private final String edge;
  private final long session;
  private long sent;
  private long received;

  Tunnel(Relay relay, String subject, String edge, long session) {
    this.relay = relay;
    this.subject = subject;
    this.edge = edge;
    this.session = session;
  }

  void send(Letter.Step step) {
    send(step, List.of());
  }

  void sendText(String text) {
    send(Letter.Step.TEXT, List.of(text.getBytes(UTF_8)));
  }

  void send(Letter.Step step, List<byte[]> body) {
    relay.post(subject, new Letter.Tunnelled(edge, session, sent++, step), body);
  }

  /** The letter's step, or a hang-up if one before it was lost. */
  Letter.Step stepOf(Letter.Tunnelled letter) {
    return letter.sequence() == received++ ? letter.step() : Letter.Step.HANG_UP;
  }
}
