package org.ringside.server.hub;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The streams that a server has. Those of an edge come and go. */
public final class Streams {
  private final List<Hub> hubs;

  public Streams(List<Hub> first) {
    hubs = new CopyOnWriteArrayList<>(first);
  }

  public void add(Hub hub) {
    hubs.add(hub);
  }

  public void remove(Hub hub) {
    hubs.remove(hub);
  }

  public List<Hub> all() {
    return List.copyOf(hubs);
  }

  public Optional<Hub> named(String name) {
    return hubs.stream().filter(hub -> hub.name().equals(name)).findFirst();
  }
}
