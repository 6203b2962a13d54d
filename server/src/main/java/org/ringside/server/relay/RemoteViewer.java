package org.ringside.server.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Bytes;
import org.ringside.server.hub.Past;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/** At an origin, the link to an edge's viewer who has a replay or a clip. */
final class RemoteViewer implements ViewerLink {
  private final Relay relay;
  private final Tunnel tunnel;
  private final Past past;
  private final Deque<Runnable> unwritten = new ArrayDeque<>();
  private @Nullable Session session;
  private boolean closed;

  RemoteViewer(Relay relay, Tunnel tunnel, Past past) {
    this.relay = relay;
    this.tunnel = tunnel;
    this.past = past;
  }

  void take(Letter.Tunnelled letter, Bytes body) {
    Letter.Step step = tunnel.stepOf(letter);
    if (closed) {
      return;
    }
    if (session == null && step == Letter.Step.OPEN_REPLAY) {
      session = past.openReplay(this);
    } else if (session == null && step == Letter.Step.OPEN_CLIP) {
      session = past.openClip(this);
    } else if (session != null && step == Letter.Step.TEXT) {
      session.receive(new String(body.array(), UTF_8));
    } else if (step == Letter.Step.WRITTEN && !unwritten.isEmpty()) {
      unwritten.remove().run();
    } else {
      hangUp();
    }
  }

  @Override
  public void execute(Runnable task) {
    relay.execute(task);
  }

  @Override
  public void sendText(String message) {
    tunnel.sendText(message);
  }

  @Override
  public void sendRecords(List<byte[]> records, Runnable written) {
    unwritten.add(written);
    tunnel.send(Letter.Step.RECORDS, records);
  }

  @Override
  public void closeForFault() {
    tunnel.send(Letter.Step.CLOSE_FOR_FAULT);
  }

  @Override
  public void hangUp() {
    tunnel.send(Letter.Step.HANG_UP);
    close();
  }

  void close() {
    closed = true;
    if (session != null) {
      session.close();
    }
  }
}
