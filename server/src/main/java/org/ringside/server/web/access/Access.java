package org.ringside.server.web.access;

import org.jspecify.annotations.Nullable;

/**
 * Who is let in to a server.
 *
 * @param tokenKey without one, nobody can watch a private stream
 * @param pathPrefix under which a proxy may pass requests on, or empty
 */
public record Access(
    Sites sites,
    @Nullable TokenKey tokenKey,
    Operator operator,
    Proxies proxies,
    Limits limits,
    String pathPrefix) {
  /**
   * How many connections a server holds.
   *
   * @param exemptsLoopback whether this machine's own may pass the limit for an address
   */
  public record Limits(int total, int perAddress, boolean exemptsLoopback) {
    /** A venue's whole audience may come from one address. */
    public static final Limits USUAL = new Limits(10_000, 256, true);
  }
}
