package org.ringside.server.web.access;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Counts what each client holds open. An IPv6 client is its /64, all of which one home gets. */
public final class Headcount {
  private static final int NETWORK_BYTES = 8;

  private final Map<String, Integer> counts = new HashMap<>();

  /**
   * Counts one more unless the client has {@code limit} already. Call {@link #leave} after true.
   */
  public synchronized boolean enter(InetAddress client, int limit) {
    String key = keyOf(client);
    if (counts.getOrDefault(key, 0) >= limit) {
      return false;
    }
    counts.merge(key, 1, Integer::sum);
    return true;
  }

  public synchronized void leave(InetAddress client) {
    String key = keyOf(client);
    if (counts.merge(key, -1, Integer::sum) == 0) {
      counts.remove(key);
    }
  }

  private static String keyOf(InetAddress client) {
    byte[] address = client.getAddress();
    return HexFormat.of().formatHex(address, 0, Math.min(address.length, NETWORK_BYTES));
  }
}
