package org.ringside.server.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.model.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code ringside} command. */
@Command(
    name = "ringside",
    description = "A live free-viewpoint video server.",
    footer = "%nAny option can also come from a variable, as --port does from RINGSIDE_PORT.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    version = "Ringside 0.1.0")
public final class Main {
  private static final Logger LOG = Logger.getLogger(Main.class.getName());

  private Main() {}

  public static void main(String[] arguments) {
    // Looking for Groovy would open every jar, and for JDBC's types would load them.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.sql\\..*");
    Logging.configure();
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Runs a command line and returns its exit status: 2 for bad usage or input, 1 for a failure. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return commandLine(arguments)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setDefaultValueProvider(new EnvironmentDefaults(System.getenv()))
        .setParameterExceptionHandler((failure, unused) -> explainUsage(failure))
        .setExecutionExceptionHandler((failure, command, unused) -> explain(failure, command))
        .execute(arguments);
  }

  static CommandLine commandLine(String... arguments) {
    return Commands.addTo(new CommandLine(new Main()), arguments);
  }

  private static int explainUsage(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    command.getErr().println("ringside: " + failure.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, command.getErr());
    if (!command.getSubcommands().isEmpty()) {
      command
          .getErr()
          .println(
              "Its commands are " + String.join(", ", command.getSubcommands().keySet()) + ".");
    }
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int explain(Exception failure, CommandLine command) {
    LOG.log(Level.FINE, "the command failed", failure);
    boolean worded = failure instanceof InputException || failure instanceof UncheckedIOException;
    command
        .getErr()
        .println(
            "ringside: "
                + (worded
                    ? failure.getMessage()
                    : failure + " (set RINGSIDE_DEBUG=1 for details)"));
    return failure instanceof InputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }
}
