package org.ringside.server.hub;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import org.ringside.proto.Catalog;
import org.ringside.proto.FormatException;
import org.ringside.proto.WireWriter;
import org.ringside.server.probe.Reception;

/** A viewer without a network, which keeps any fault that would stop a player. */
public final class CheckedViewer implements ViewerLink {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<Runnable> timers = new ArrayList<>();
  private final Reception reception = new Reception(unused -> {});
  private final Viewer viewer;
  private final List<String> texts = new ArrayList<>();
  private RuntimeException fault;
  private boolean hungUp;
  private int messages;

  public CheckedViewer(Hub hub, String... views) {
    viewer = hub.join(this);
    select(views);
  }

  public void select(String... views) {
    say("{\"type\":\"select\",\"views\":" + JSON.valueToTree(views) + "}");
  }

  public synchronized void say(String message) {
    viewer.receive(message);
  }

  public synchronized long frames() {
    if (fault != null) {
      throw fault;
    }
    return reception.frames();
  }

  public synchronized int messages() {
    return messages;
  }

  public synchronized long gaps() {
    return reception.gaps();
  }

  public synchronized List<String> texts() {
    return List.copyOf(texts);
  }

  public synchronized boolean wasHungUpOn() {
    return hungUp;
  }

  public synchronized void leave() {
    viewer.close();
  }

  @Override
  public synchronized void execute(Runnable task) {
    task.run();
  }

  @Override
  public void later(double seconds, Runnable task) {
    timers.add(task);
  }

  /** Runs what was put off, as if that time had passed. */
  synchronized void waitLong() {
    timers.forEach(Runnable::run);
    timers.clear();
  }

  @Override
  public void sendText(String message) {
    texts.add(message);
  }

  @Override
  public void sendCatalog(Catalog catalog, String json) {
    reception.announce(catalog);
  }

  @Override
  public void sendRecords(List<byte[]> records, Runnable written) {
    try {
      reception.receive(WireWriter.join(records));
    } catch (FormatException e) {
      fault = e;
    }
    messages++;
    written.run();
  }

  @Override
  public void closeForFault() {
    hungUp = true;
  }
}
