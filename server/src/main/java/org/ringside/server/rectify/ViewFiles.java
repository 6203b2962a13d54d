package org.ringside.server.rectify;

import java.util.List;
import org.ringside.server.common.FileNames;

/** What one view's files are called, within their folder. */
record ViewFiles(String stem) {
  static List<ViewFiles> of(List<String> viewNames) {
    return FileNames.safeStems(viewNames).stream().map(ViewFiles::new).toList();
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
