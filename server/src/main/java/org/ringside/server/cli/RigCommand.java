package org.ringside.server.cli;

import picocli.CommandLine.Command;

@Command(
    name = "rig",
    description = "Works on rig files.",
    subcommands = {
      RigInitCommand.class,
      RigExportCommand.class,
      RigCheckCommand.class,
      RigCalibrateCommand.class,
      RigAlignCommand.class,
      RigSyncCommand.class
    })
final class RigCommand {}
