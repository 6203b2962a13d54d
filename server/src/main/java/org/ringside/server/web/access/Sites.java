package org.ringside.server.web.access;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names under which a server answers, and the pages that may use it. Without these checks any
 * page that a viewer opens could reach a server on the viewer's own network.
 *
 * @param hosts each a name, {@code *.} and a domain, or {@code *}
 * @param origins each as browsers send it, or {@code *}
 */
public record Sites(Set<String> hosts, Set<String> origins) {
  public static final String ANY = "*";

  /** A numeric address passes, since only a name can be pointed at somebody else's server. */
  public void checkHost(@Nullable String header) throws Refusal {
    if (header == null || hosts.contains(ANY)) {
      return;
    }
    WebAddress site =
        WebAddress.parse("http://" + header)
            .orElseThrow(() -> new Refusal(400, "The Host header is malformed."));
    String name = site.host();
    if (!site.isNumeric()
        && !site.isLoopback()
        && !hosts.contains(name)
        && !hosts.contains(name.replaceFirst("^[^.]*", "*"))) {
      throw new Refusal(
          403,
          "This server does not go by that name. Its operator can add it with --allow-host or --public-url.");
    }
  }

  /** The server's own pages pass, and so do those on the viewer's own machine. */
  public void checkOrigin(@Nullable String header, @Nullable String hostHeader) throws Refusal {
    if (header == null || origins.contains(ANY) || origins.contains(header)) {
      return;
    }
    Optional<WebAddress> page = WebAddress.parse(header);
    Optional<WebAddress> own =
        page.flatMap(site -> WebAddress.parse(site.scheme() + "://" + hostHeader));
    if (page.isEmpty() || !(page.get().isLoopback() || page.equals(own))) {
      throw new Refusal(
          403,
          "Pages of this site may not use the server. Its operator can let them with --allow-origin.");
    }
  }
}
