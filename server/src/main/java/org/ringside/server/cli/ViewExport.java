package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.Workers;
import org.ringside.server.rectify.ViewFolderWriter;

/** Writes all of a source's views to a folder, or nothing. */
final class ViewExport {
  private ViewExport() {}

  /**
   * Returns a line that says what was written.
   *
   * @param inputs what the source reads, which the output must not replace
   */
  static String write(ViewSource source, List<Path> inputs, Path folder, String task)
      throws InterruptedException {
    int views = source.rig().views().size();
    long frames = 0;
    ViewFolderWriter writer =
        new ViewFolderWriter(folder, source.name(), source.rig(), source.fps());
    try (ProgressDisplay progress = new ProgressDisplay(task)) {
      Inputs.refuseToReplace(inputs, writer.outputs());
      while (true) {
        try (ViewInstant instant = source.next()) {
          if (instant == null) {
            break;
          }
          Workers.forEach(
              views,
              view -> writer.write(view, instant.colours().get(view), instant.depths().get(view)));
        }
        progress.report(++frames, source.frameCount());
      }
      if (frames == 0) {
        throw new InputException("\"" + source.name() + "\" has no pictures to write.");
      }
      writer.close();
    } finally {
      writer.discard();
    }
    return "Wrote %s: %d views of %s, %d frames."
        .formatted(folder.resolve(ViewFolderWriter.RIG_FILE), views, source.rig().size(), frames);
  }
}
