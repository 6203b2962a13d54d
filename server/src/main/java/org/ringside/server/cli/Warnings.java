package org.ringside.server.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** What a command has found worth saying beside its result. */
final class Warnings {
  private Warnings() {}

  static void print(CommandSpec command, List<String> warnings) {
    warnings.forEach(
        warning -> command.commandLine().getErr().println("ringside: warning: " + warning));
  }
}
