package org.ringside.server.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.web.access.TokenKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "token",
    description = "Prints a token that lets its bearer watch a private stream.",
    sortOptions = false)
final class TokenCommand implements Callable<Integer> {
  private static final Logger LOG = Logger.getLogger(TokenCommand.class.getName());

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "0..1", paramLabel = "STREAM", description = "The stream's name.")
  @Nullable String stream;

  @Option(names = "--token-key", paramLabel = "FILE", description = "The key that the server has.")
  @Nullable Path keyFile;

  @Option(
      names = "--expires",
      paramLabel = "SPAN",
      description = "Such as 90s, 30m, 4h or 7d. Default: 6h.")
  String expires = "6h";

  @Option(names = "--new-key", description = "First write a random key to that file.")
  boolean newKey;

  @Override
  public Integer call() {
    if (keyFile == null || (stream == null && !newKey)) {
      throw new InputException(
          "give a stream and the key, as in `ringside token demo --token-key token.key`. The first time, add --new-key.");
    }
    Instant expiry = Instant.now().plus(Spans.parse("--expires", expires));
    if (newKey) {
      TokenKey.create(keyFile);
      LOG.info("wrote a new key to " + keyFile + "; give it to each server as --token-key");
    }
    if (stream != null) {

      spec.commandLine().getOut().println(TokenKey.read(keyFile).issue(stream, expiry));
    }
    return 0;
  }
}
