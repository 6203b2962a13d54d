package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.relay.RelayAddress;
import org.ringside.server.relay.RelayTls;
import org.ringside.server.web.Identity;
import picocli.CommandLine.Option;

/** The NATS server through which origins and edges meet. */
final class RelayOptions {
  @Option(
      names = "--relay",
      paramLabel = "URL",
      description = "A NATS server, as nats://HOST:PORT or tls://USER:PASSWORD@HOST.")
  @Nullable String url;

  @Option(
      names = "--relay-credentials",
      paramLabel = "FILE",
      description = "A NATS .creds file, or a user's seed.")
  @Nullable Path credentials;

  @Option(
      names = "--relay-ca",
      paramLabel = "PEM",
      description = "Who signed the relay's certificate. Default: Java's authorities.")
  @Nullable Path authorities;

  @Option(
      names = "--relay-cert",
      paramLabel = "PEM",
      description = "A certificate for a relay that asks for one.")
  @Nullable Path chainFile;

  @Option(
      names = "--relay-key",
      paramLabel = "PEM",
      description = "Its private key, if that is not in the same file.")
  @Nullable Path keyFile;

  /** Null without {@code --relay}. */
  @Nullable RelayAddress address() {
    if (url == null) {
      if (Stream.of(credentials, authorities, chainFile, keyFile).anyMatch(Objects::nonNull)) {
        throw new InputException("the options that start with --relay- need --relay URL.");
      }
      return null;
    }
    if (keyFile != null && chainFile == null) {
      throw new InputException("--relay-key needs its certificate. Add --relay-cert.");
    }
    KeyManagerFactory ownKeys =
        chainFile == null
            ? null
            : Identity.read(chainFile, Objects.requireNonNullElse(keyFile, chainFile))
                .keyManagers();
    return new RelayAddress(url, credentials, new RelayTls(authorities, ownKeys));
  }
}
