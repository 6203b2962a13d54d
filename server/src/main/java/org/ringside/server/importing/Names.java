package org.ringside.server.importing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ringside.server.common.FileNames;
import org.ringside.server.rigfile.RigFile;

/** Compares names as people mean them, so that {@code Cam_01} is {@code cam1}. */
final class Names {
  static final Pattern NUMBER = Pattern.compile("[0-9]+");

  private static final Pattern TOKEN = Pattern.compile("\\p{L}+|[0-9]+");
  private static final int MAX_LISTED = 64;

  private Names() {}

  /** Its runs of letters, in lower case, and of digits, without leading zeros. */
  static List<String> tokens(String name) {
    return TOKEN
        .matcher(FileNames.folded(name))
        .results()
        .map(token -> value(token.group()))
        .toList();
  }

  static boolean isNumber(String token) {
    return NUMBER.matcher(token).matches();
  }

  static String listed(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(names.size(), MAX_LISTED)));
    return names.size() > MAX_LISTED
        ? shown + " and " + (names.size() - MAX_LISTED) + " more"
        : shown;
  }

  /** Text from a file, made safe for one line of a terminal, a comment or a name. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFEFF\\uFFFE\\uFFFF]", " ").strip();
  }

  /** Names that a rig file takes: the same ones, unless they are too long or come twice. */
  static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      String wanted = oneLine(name).isEmpty() ? "cam" + distinct.size() : oneLine(name);
      String own = ending(wanted);
      for (int copy = 2; !taken.add(own); copy++) {
        own = ending(wanted + "~" + copy);
      }
      distinct.add(own);
    }
    return distinct;
  }

  /** Of a long path, the end says most. */
  private static String ending(String name) {
    return oneLine(name.substring(Math.max(0, name.length() - RigFile.MAX_NAME_LENGTH)));
  }

  private static String value(String token) {
    return token.replaceFirst("^0+(?=.)", "");
  }
}
