package org.ringside.server.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.server.hub.Recorded;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/**
 * At an edge, a stream's recording. Its sessions are held with the origin, and only pass through.
 */
final class RemotePast implements Recorded {
  private final Relay relay;
  private final String subject;
  private final String edge;
  private final AtomicLong sessionsOpened = new AtomicLong();
  private final Map<Long, RemoteSession> sessions = new HashMap<>();
  private volatile @Nullable Span span;
  private volatile @Nullable Catalog catalog;
  private boolean ended;

  RemotePast(Relay relay, String subject, String edge) {
    this.relay = relay;
    this.subject = subject;
    this.edge = edge;
  }

  void setSpan(@Nullable Span latest) {
    span = latest;
  }

  void setCatalog(Catalog latest) {
    catalog = latest;
  }

  @Override
  public @Nullable Span span() {
    return span;
  }

  @Override
  public @Nullable Catalog catalog() {
    return catalog;
  }

  @Override
  public Session open(ViewerLink link) {
    return open(link, Letter.Step.OPEN_REPLAY);
  }

  Session open(ViewerLink link, Letter.Step opening) {
    RemoteSession session = new RemoteSession(sessionsOpened.incrementAndGet(), link);
    relay.execute(
        () -> {
          if (ended) {
            link.execute(link::hangUp);
          } else {
            sessions.put(session.id, session);
            session.tunnel.send(opening);
          }
        });
    return session;
  }

  Set<Long> openSessions() {
    return Set.copyOf(sessions.keySet());
  }

  void take(Letter.Tunnelled letter, Bytes body) {
    RemoteSession session = sessions.get(letter.session());
    if (session != null) {
      Letter.Step step = session.tunnel.stepOf(letter);
      session.link.execute(() -> session.take(step, body));
    }
  }

  /** For when letters may have been lost. The viewers come again. */
  void hangUpAll() {
    sessions.values().forEach(session -> session.link.execute(session.link::hangUp));
    sessions.clear();
  }

  void end() {
    ended = true;
    hangUpAll();
  }

  private final class RemoteSession implements Session {
    final long id;
    final ViewerLink link;
    final Tunnel tunnel;

    RemoteSession(long id, ViewerLink link) {
      this.id = id;
      this.link = link;
      tunnel = new Tunnel(relay, subject, edge, id);
    }

    void take(Letter.Step step, Bytes body) {
      switch (step) {
        case TEXT -> link.sendText(new String(body.array(), UTF_8));
        case RECORDS ->
            link.sendRecords(
                List.of(body.array()), () -> whileOpen(() -> tunnel.send(Letter.Step.WRITTEN)));
        case CLOSE_FOR_FAULT -> link.closeForFault();
        default -> link.hangUp();
      }
    }

    private void whileOpen(Runnable step) {
      relay.execute(
          () -> {
            if (sessions.containsKey(id)) {
              step.run();
            }
          });
    }

    @Override
    public void receive(String text) {
      whileOpen(() -> tunnel.sendText(text));
    }

    @Override
    public void refuse(String reason) {
      close();
      link.refuse(reason);
    }

    @Override
    public void close() {
      whileOpen(
          () -> {
            sessions.remove(id);
            tunnel.send(Letter.Step.HANG_UP);
          });
    }
  }
}
