package org.ringside.server.cli;

import org.ringside.model.InputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that listens for viewers. */
final class WebOptions {
  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on. Default: 127.0.0.1; 0.0.0.0 lets phones in.")
  String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080; 0 takes any free port.")
  int port = 8080;

  @Mixin TlsOptions tls = new TlsOptions();
  @Mixin AccessOptions access = new AccessOptions();

  void check() {
    tls.check();
    if (port < 0 || port > 65535) {
      throw new InputException("--port must be from 0 to 65535, not " + port + ".");
    }
  }
}
