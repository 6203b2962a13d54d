package org.ringside.server.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.UserFolders;
import org.ringside.server.web.access.Access;
import org.ringside.server.web.access.Operator;
import org.ringside.server.web.access.Proxies;
import org.ringside.server.web.access.Sites;
import org.ringside.server.web.access.TokenKey;
import org.ringside.server.web.access.WebAddress;
import picocli.CommandLine.Option;

/** Who is let in to a server, and how many. */
final class AccessOptions {
  private static final Logger LOG = Logger.getLogger(AccessOptions.class.getName());

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "Where viewers reach the server through a proxy, with any path prefix.")
  @Nullable String publicUrl;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      split = ",",
      description = "Another name that the server goes by; * for any.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = "--allow-origin",
      paramLabel = "URL",
      split = ",",
      description = "A site whose pages may embed the player; * for any.")
  List<String> origins = new ArrayList<>();

  @Option(
      names = "--trusted-proxy",
      paramLabel = "ADDRESS",
      split = ",",
      description = "A proxy, or a network of them, whose X-Forwarded-For is believed.")
  List<String> proxies = new ArrayList<>();

  @Option(
      names = "--token-key",
      paramLabel = "FILE",
      description = "Let in only viewers with a token from `ringside token` and this key.")
  @Nullable Path tokenKey;

  @Option(
      names = "--public-stream",
      paramLabel = "NAME",
      description = "A stream that needs no token, in spite of --token-key.")
  List<String> publicStreams = new ArrayList<>();

  @Option(
      names = "--operator-password-file",
      paramLabel = "FILE",
      description =
          "Holds the password of /status and /metrics. Default off loopback: a random one.")
  @Nullable Path passwordFile;

  @Option(names = "--max-connections", paramLabel = "N", description = "Default: 10000.")
  int maxConnections = Access.Limits.USUAL.total();

  @Option(
      names = "--max-connections-per-address",
      paramLabel = "N",
      description = "Default: 256, and no limit for this machine itself.")
  @Nullable Integer maxPerAddress;

  static int atLeast(int least, String option, int value) {
    if (value < least) {
      throw new InputException(option + " must be at least " + least + ", not " + value + ".");
    }
    return value;
  }

  boolean needsToken(String stream) {
    return tokenKey != null && !publicStreams.contains(stream);
  }

  Optional<WebAddress> publicAddress() {
    return Optional.ofNullable(publicUrl)
        .map(url -> WebAddress.of("--public-url", url, "https://example.org/live"));
  }

  /** {@code ownNames} are those that the server has by its address and its certificate. */
  Access access(boolean isLoopback, List<String> ownNames, Consumer<String> say) {
    Access.Limits limits =
        new Access.Limits(
            atLeast(1, "--max-connections", maxConnections),
            atLeast(
                1,
                "--max-connections-per-address",
                Objects.requireNonNullElse(maxPerAddress, Access.Limits.USUAL.perAddress())),
            maxPerAddress == null);
    // A proxy on this machine is the usual reason for a public address.
    List<String> trusted =
        proxies.isEmpty() && publicUrl != null ? List.of("127.0.0.0/8", "::1") : proxies;
    Path keptPassword =
        UserFolders.stateHome(System.getenv()).resolve("ringside/operator-password");
    return new Access(
        sites(ownNames),
        tokenKey == null ? null : TokenKey.read(tokenKey),
        operator(isLoopback, keptPassword, say),
        new Proxies(trusted),
        limits,
        publicAddress().map(WebAddress::path).orElse(""));
  }

  private Sites sites(List<String> ownNames) {
    Set<String> names = new HashSet<>();
    Set<String> pages = new HashSet<>();
    ownNames.forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    for (String host : hosts) {
      String url = host.contains("://") ? host : "http://" + host.strip();
      names.add(WebAddress.of("--allow-host", url, "live.example.org").host());
    }
    for (String origin : origins) {
      boolean isAny = origin.strip().equals(Sites.ANY);
      pages.add(
          isAny
              ? Sites.ANY
              : WebAddress.of("--allow-origin", origin, "https://example.org").origin());
    }
    publicAddress()
        .ifPresent(
            site -> {
              names.add(site.host());
              pages.add(site.origin());
            });
    return new Sites(names, pages);
  }

  Operator operator(boolean isLoopback, Path kept, Consumer<String> say) {
    if (passwordFile != null) {
      return Operator.withPasswordIn(passwordFile);
    }
    // Each of these says that strangers can reach the server, if only through a proxy.
    if (isLoopback
        && publicUrl == null
        && tokenKey == null
        && hosts.isEmpty()
        && proxies.isEmpty()
        && origins.isEmpty()) {
      return Operator.ANYONE_LOCAL;
    }
    try {
      Operator operator = Operator.keptIn(kept);
      say.accept("The password of /status and /metrics, under any user name, is in " + kept);
      return operator;
    } catch (IOException e) {
      LOG.warning(
          "cannot keep a password in "
              + kept
              + ", so /status and /metrics are closed. Give --operator-password-file.");
      return Operator.NOBODY;
    }
  }
}
