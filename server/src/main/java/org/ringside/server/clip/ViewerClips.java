package org.ringside.server.clip;

import java.nio.file.Path;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Progress;
import org.ringside.server.common.Workers;
import org.ringside.server.hub.ClipMaker;
import org.ringside.server.synthesis.FramePainter;

/** Exports what viewers ask a server for: short clips, on one core, so that the show goes on. */
public final class ViewerClips implements ClipMaker {
  private static final int MAX_FRAMES = 1800;
  private static final Size MAX_SIZE = new Size(1920, 1080);

  @Override
  public void write(Path recording, String pathFile, Path mp4, Progress progress)
      throws InterruptedException {
    Workers.stayOnThisThread();
    try (Footage footage = new RecordedFootage(recording)) {
      ClipPath path = new PathFile(footage, null, null).parse("the path", pathFile);
      if (path.frameCount() > MAX_FRAMES || path.size().area() > MAX_SIZE.area()) {
        throw new InputException(
            ("this clip has %d frames of %s, and the server makes up to %d frames of %s. Make it"
                    + " shorter or smaller, or give its path file to `ringside export`.")
                .formatted(path.frameCount(), path.size(), MAX_FRAMES, MAX_SIZE));
      }
      new Exporter(footage, path, FramePainter.FLAT).write(mp4, Exporter.DEFAULT_CRF, 1, progress);
    } catch (InputException e) {
      // Where the server keeps its files is no business of a viewer's.
      throw new InputException(
          String.valueOf(e.getMessage()).replace(recording.toString(), "the recording"), e);
    }
  }
}
