package org.ringside.server.rectify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What one view's files are called, within their folder. */
public record ViewFiles(String stem) {
  /** In code points, of up to four bytes each; file systems take 255 bytes. */
  private static final int MAX_STEM_LENGTH = 58;

  /** A view's own name, unless that could leave the folder, pass for a frame number or clash. */
  public static List<ViewFiles> of(List<String> viewNames) {
    Set<String> taken = new HashSet<>();
    List<ViewFiles> files = new ArrayList<>();
    for (String name : viewNames) {
      int[] safe =
          name.replaceAll("[/\\\\%\\p{Cc}]|^\\.", "_")
              .codePoints()
              .limit(MAX_STEM_LENGTH)
              .toArray();
      String wanted = new String(safe, 0, safe.length);
      String stem = wanted;
      // Some file systems ignore case.
      for (int copy = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); copy++) {
        stem = wanted + "~" + copy;
      }
      files.add(new ViewFiles(stem));
    }
    return files;
  }

  String video() {
    return stem + ".y4m";
  }

  String depthFolder() {
    return stem + "-depth";
  }

  String depthPattern() {
    return depthFolder() + "/%04d.png";
  }
}
