package org.ringside.server.textfile;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Advice on a word that is not among the known ones. */
public final class Spelling {
  private static final int MAX_COMPARED_LENGTH = 40;

  private Spelling() {}

  /** The choice that a value names, in whatever case it is typed. */
  public static String choose(Value value, List<String> choices) {
    String word = value.text().strip().toLowerCase(Locale.ROOT);
    if (!choices.contains(word)) {
      throw value.invalid("cannot be " + Value.quote(value.text()) + ". " + advice(word, choices));
    }
    return word;
  }

  public static String advice(String typed, List<String> known) {
    String word =
        typed.substring(0, Math.min(typed.length(), MAX_COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(
            candidate ->
                word.startsWith(candidate)
                    || edits(word, candidate) <= (candidate.length() + 2) / 3)
        .min(Comparator.comparingInt(candidate -> edits(word, candidate)))
        .map(nearest -> "Did you mean \"" + nearest + "\"?")
        .orElse("Here you can use: " + String.join(", ", known) + ".");
  }

  static boolean isSlipFor(String typed, String word) {
    return typed.length() <= MAX_COMPARED_LENGTH
        && word.length() <= MAX_COMPARED_LENGTH
        && edits(typed.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT))
            <= (word.length() - 1) / 5;
  }

  /** Levenshtein distance, in which swapping two neighbours is one edit. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
