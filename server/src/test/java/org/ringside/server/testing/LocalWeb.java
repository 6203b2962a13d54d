package org.ringside.server.testing;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Set;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;
import org.ringside.server.web.Site;
import org.ringside.server.web.WebServer;
import org.ringside.server.web.access.Access;
import org.ringside.server.web.access.Operator;
import org.ringside.server.web.access.Proxies;
import org.ringside.server.web.access.Sites;

/** A web server as it is on loopback with no options. */
public final class LocalWeb {
  public static final Sites OWN_SITES = new Sites(Set.of(), Set.of());
  public static final Proxies NO_PROXIES = new Proxies(List.of());
  public static final Access ACCESS =
      new Access(OWN_SITES, null, Operator.ANYONE_LOCAL, NO_PROXIES, Access.Limits.USUAL, "");

  private LocalWeb() {}

  public static WebServer start(
      String host, int port, List<Hub> hubs, PrometheusMeterRegistry registry) {
    return WebServer.start(host, port, null, new Site(new Streams(hubs), registry, ACCESS));
  }
}
