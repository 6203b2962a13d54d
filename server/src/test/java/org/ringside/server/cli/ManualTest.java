package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringside.server.testing.SharedData;
import picocli.CommandLine;

/** Holds the README and the manual against the files and the commands that they name. */
class ManualTest {
  private static final Path PROJECT = SharedData.PROJECT.toAbsolutePath().normalize();
  private static final CommandLine RINGSIDE = Main.commandLine("help", "help");
  private static final String FENCED = "(?s)```.*?```";

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(PROJECT.resolve("docs"))) {
      return Stream.concat(Stream.of(PROJECT.resolve("README.md")), docs)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** As GitHub makes them from headings. */
  private static List<String> anchorsOf(Path page) throws IOException {
    return found("(?m)^#+ (.*)", Files.readString(page).replaceAll(FENCED, "")).stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  @Test
  void linksLeadToFilesAndHeadingsThatExist() throws IOException {
    List<String> dead = new ArrayList<>();
    for (Path page : pages()) {
      for (String link :
          found("]\\((?!\\w+:)([^)\\s]+)\\)", Files.readString(page).replaceAll(FENCED, ""))) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchorsOf(target).contains(parts[1]))) {
          dead.add(page.getFileName() + ": " + link);
        }
      }
    }
    assertThat(dead).isEmpty();
  }

  @Test
  void theReadmeListsEveryPageAndTheCommandsPageEveryCommand() throws IOException {
    assertThat(Files.readString(PROJECT.resolve("README.md")))
        .contains(
            pages().stream().skip(1).map(page -> "(docs/" + page.getFileName() + ")").toList());
    assertThat(Files.readString(PROJECT.resolve("docs/commands.md")))
        .contains(
            withSubcommands(RINGSIDE)
                .skip(1)
                .map(command -> command.getCommandSpec().qualifiedName().replace("ringside ", "`"))
                .filter(name -> !name.equals("`help"))
                .toList());
  }

  private static Stream<CommandLine> withSubcommands(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(ManualTest::withSubcommands));
  }

  @Test
  void theCommandsAndOptionsShownExist() throws IOException {
    List<String> unknown = new ArrayList<>();
    String names = String.join("|", RINGSIDE.getSubcommands().keySet());
    for (Path page : pages()) {
      String text = Files.readString(page).replace("\\\n", " ").replace("\\|", "/");
      List<String> lines = new ArrayList<>(found("(?:bin/|`)ringside +([^`\\n#|&;)]+)", text));
      lines.addAll(found("`((?:" + names + ") [^`]+)`", text.replaceAll(FENCED, "")));
      lines.stream()
          .filter(line -> !isKnown(line))
          .forEach(line -> unknown.add(page.getFileName() + ": " + line));
    }
    assertThat(unknown).isEmpty();
    assertThat(List.of("serf rig.yaml", "rig cheque", "serve rig.yaml [--prot N]"))
        .noneMatch(ManualTest::isKnown);
  }

  private static boolean isKnown(String line) {
    CommandLine command = RINGSIDE;
    for (String word : found("([^\\s\\[\\]]+)", line)) {
      if (word.matches("--?[a-z].*")) {
        if (!command.getCommandSpec().optionsMap().containsKey(word.replaceFirst("=.*", ""))) {
          return false;
        }
      } else if (!command.getSubcommands().isEmpty() && word.matches("[a-z]+")) {
        command = command.getSubcommands().get(word);
        if (command == null) {
          return false;
        }
      }
    }
    return true;
  }

  @Test
  void helpIsTheSameWhetherOneCommandIsReadOrAll() {
    withSubcommands(RINGSIDE)
        .forEach(
            command -> {
              Object[] words =
                  (command.getCommandSpec().qualifiedName() + " --help")
                      .replaceFirst("ringside ", "")
                      .split(" ");
              assertThat(ringside(words).succeeded().out()).isEqualTo(command.getUsageMessage());
            });
  }
}
