package org.ringside.server.relay;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.hub.Hub;

/** Publishes a server's streams to a relay, if it has one. */
public final class Origin implements AutoCloseable {
  private final @Nullable Relay relay;
  private final List<Outlet> outlets = new ArrayList<>();

  public Origin(@Nullable RelayAddress address, MeterRegistry registry)
      throws InterruptedException {
    relay = address == null ? null : Relay.open(address, registry);
  }

  public void publish(Hub hub) {
    if (relay != null) {
      outlets.add(new Outlet(relay, hub));
    }
  }

  @Override
  public void close() {
    outlets.forEach(Outlet::close);
    if (relay != null) {
      relay.close();
    }
  }
}
