package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.common.FileWatch;
import org.ringside.server.common.UserFolders;
import org.ringside.server.web.Identity;
import org.ringside.server.web.SelfSigned;
import org.ringside.server.web.WebServer;
import picocli.CommandLine.Option;

/** Whether a server speaks TLS, and with which certificate. */
final class TlsOptions {
  private static final Logger LOG = Logger.getLogger(TlsOptions.class.getName());

  @Option(
      names = "--cert",
      paramLabel = "PEM",
      description =
          "The certificate chain, which is read again when it changes. Default: self-signed.")
  @Nullable Path chainFile;

  @Option(
      names = "--key",
      paramLabel = "PEM",
      description = "Its private key, if that is not in the same file.")
  @Nullable Path keyFile;

  @Option(names = "--tls", description = "Serve TLS on loopback too, as on every other address.")
  boolean always;

  @Option(
      names = "--plain-http",
      description = "Serve no TLS on any address, for a proxy in front that does.")
  boolean never;

  void check() {
    if (never && (always || chainFile != null || keyFile != null)) {
      throw new InputException(
          "--plain-http turns TLS off. Leave it out, or leave out --tls, --cert and --key.");
    }
    if (keyFile != null && chainFile == null) {
      throw new InputException("--key needs its certificate. Add --cert.");
    }
  }

  boolean isSelfSigned() {
    return chainFile == null;
  }

  /** Null for plain HTTP. Browsers give WebCodecs only to pages from TLS or from loopback. */
  @Nullable Identity identity(Addresses addresses) {
    if (chainFile != null) {
      return Identity.read(chainFile, Objects.requireNonNullElse(keyFile, chainFile));
    }
    if (never || (!always && addresses.isLoopback())) {
      return null;
    }
    Path kept = UserFolders.stateHome(System.getenv()).resolve("ringside/self-signed.pem");
    return SelfSigned.keptIn(
        kept,
        Stream.concat(addresses.hosts().stream(), Stream.of("localhost", "127.0.0.1"))
            .distinct()
            .toList());
  }

  /** Gives the server each new certificate. One that is faulty or half written changes nothing. */
  FileWatch renewing(WebServer server, Addresses addresses) {
    FileWatch watch =
        new FileWatch(
            Stream.of(chainFile, keyFile).filter(Objects::nonNull).toList(),
            () -> {
              try {
                Identity renewed = Objects.requireNonNull(identity(addresses));
                server.replaceIdentity(renewed);
                LOG.info(
                    "the new certificate is in use, with the fingerprint " + renewed.fingerprint());
              } catch (RuntimeException e) {
                LOG.warning("the earlier certificate stays in use, because " + e.getMessage());
              }
            });
    if (chainFile != null) {
      watch.start();
    }
    return watch;
  }
}
