package org.ringside.server.clip;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.proto.CodedSound;
import org.ringside.server.coding.SoundEncoder;
import org.ringside.server.common.Progress;
import org.ringside.server.common.Sound;
import org.ringside.server.media.Mp4Writer;
import org.ringside.server.synthesis.FramePainter;

/** Draws a path through footage into an MP4, which appears whole or not at all. */
public final class Exporter {
  public static final int DEFAULT_CRF = 18;

  private final Footage footage;
  private final ClipPath path;
  private final FramePainter painter;
  private @Nullable Picture picture;
  private @Nullable Camera paintedCamera;
  private long paintedFrame;

  public Exporter(Footage footage, ClipPath path, FramePainter painter) {
    this.footage = footage;
    this.path = path;
    this.painter = painter;
  }

  /**
   * Returns the size of the clip's pictures.
   *
   * @param threads for x264; 0 takes every core
   */
  public Size write(Path mp4, int crf, int threads, Progress progress) throws InterruptedException {
    long frames = path.frameCount();
    try (Mp4Writer file =
            new Mp4Writer(
                mp4,
                paint(0).size(),
                path.fps(),
                crf,
                threads,
                footage.hasSound(),
                painter.framePacking());
        ClipSound sound = new ClipSound(footage, path);
        SoundEncoder aac = new SoundEncoder()) {
      for (long frame = 0; frame < frames; frame++) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        file.write(paint(frame));
        if (footage.hasSound()) {
          long end = Math.round((frame + 1) / path.fps() * Sound.SAMPLE_RATE);
          // The encoder keeps two frames back, and any that is not full.
          end += frame + 1 == frames ? 3 * CodedSound.FRAME_SAMPLES - 1 : 0;
          aac.encode(List.of(sound.upTo(end)), 0).forEach(file::write);
        }
        progress.report(frame + 1, frames);
      }
      file.finish();
      return file.size();
    }
  }

  private Picture paint(long clipFrame) {
    double seconds = clipFrame / path.fps();
    long frame = footage.frameAt(path.sourceSecondsAt(seconds));
    Camera camera = path.cameraAt(seconds);
    if (picture == null || frame != paintedFrame || !camera.equals(paintedCamera)) {
      picture = painter.paint(footage.sceneAt(frame), camera);
      paintedFrame = frame;
      paintedCamera = camera;
    }
    return picture;
  }
}
