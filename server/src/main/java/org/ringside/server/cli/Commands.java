package org.ringside.server.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The commands. Reading the options of them all would take longer than the JVM takes to start. */
final class Commands {
  private static final List<Class<?>> ALL =
      List.of(
          DemoCommand.class,
          ServeCommand.class,
          EdgeCommand.class,
          TokenCommand.class,
          RigCommand.class,
          BenchCommand.class,
          RectifyCommand.class,
          EncodeCommand.class,
          DecodeCommand.class,
          DepthCommand.class,
          RenderCommand.class,
          ExportCommand.class,
          EvaluateCommand.class,
          CuesCommand.class,
          SimulateCommand.class,
          ProbeCommand.class);

  private Commands() {}

  /** Gives {@code root} as much of its commands as these arguments can reach. */
  static CommandLine addTo(CommandLine root, String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    for (Class<?> type : ALL) {
      if (type.getAnnotation(Command.class).name().equals(first)) {
        return root.addSubcommand(type);
      }
    }
    for (Class<?> type : ALL) {
      root.addSubcommand(arguments.length > 1 ? type : headingOf(type));
    }
    return root.addSubcommand(CommandLine.HelpCommand.class);
  }

  /** Enough to list the command. */
  private static CommandSpec headingOf(Class<?> type) {
    Command command = type.getAnnotation(Command.class);
    CommandSpec heading = CommandSpec.create().name(command.name());
    heading.usageMessage().description(command.description());
    return heading;
  }
}
