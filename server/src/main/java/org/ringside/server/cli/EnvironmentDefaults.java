package org.ringside.server.cli;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Takes an option such as {@code --group-length} from {@code RINGSIDE_GROUP_LENGTH}. */
record EnvironmentDefaults(Map<String, String> environment) implements IDefaultValueProvider {
  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String name = option.longestName().replaceFirst("^-+", "").replace('-', '_');
    String value = environment.get("RINGSIDE_" + name.toUpperCase(Locale.ROOT));
    if (value == null || value.isBlank()) {
      return null;
    }
    if (option.typeInfo().isBoolean() && value.matches("[01]")) {
      return String.valueOf(value.equals("1"));
    }
    return value.strip();
  }
}
