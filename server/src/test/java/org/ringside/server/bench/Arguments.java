package org.ringside.server.bench;

import java.nio.file.Path;
import java.util.List;

/** A benchmark's command line: values by their place, then plain words and {@code --name=value}. */
record Arguments(List<String> words) {
  static Arguments of(String[] words) {
    return new Arguments(List.of(words));
  }

  Path path(int place) {
    return Path.of(words.get(place));
  }

  boolean has(String word) {
    return words.contains(word);
  }

  String option(String name, String otherwise) {
    String prefix = "--" + name + "=";
    return words.stream()
        .filter(word -> word.startsWith(prefix))
        .map(word -> word.substring(prefix.length()))
        .findFirst()
        .orElse(otherwise);
  }

  int option(String name, int otherwise) {
    return Integer.parseInt(option(name, String.valueOf(otherwise)));
  }
}
