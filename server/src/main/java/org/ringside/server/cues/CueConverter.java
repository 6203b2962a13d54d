package org.ringside.server.cues;

import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.OutlineCoder;
import org.ringside.server.media.Frame;
import org.ringside.server.media.FrameConverter;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.Turn;

/** Rebuilds a picture's depth from the cues that came with it. */
public final class CueConverter implements FrameConverter<DepthMap> {
  private static final Logger LOG = Logger.getLogger(CueConverter.class.getName());

  /** Buffers for pictures of one size. */
  private static final class Bench {
    final Picture picture;
    final OutlineCoder coder;
    final DepthMap nearness;

    Bench(Frame frame) {
      picture = new Picture(frame.size());
      coder = new OutlineCoder(picture);
      nearness = new DepthMap(frame.size());
    }
  }

  private final PictureConverter pictures = new PictureConverter();
  private final DepthRange range;
  private final String name;
  private @Nullable Bench bench;
  private boolean warned;

  /** The cues' nearness spans {@code range}. {@code name} is for the log. */
  public CueConverter(DepthRange range, String name) {
    this.range = range;
    this.name = name;
  }

  @Override
  public void convert(Frame frame, Turn turn, DepthMap target) {
    Cues cues = CueMessage.read(frame.userData());
    if (cues != null && !cues.size().equals(frame.size())) {
      throw new MediaException(
          "its depth cues are for pictures of %s, but it was resized or cut to %s"
              .formatted(cues.size(), frame.size()));
    }
    if (cues == null && !warned) {
      warned = true;
      LOG.warning(
          name + " has pictures with missing or damaged depth cues; they keep the last depth");
    }
    Bench used = bench;
    boolean fresh = used == null || !used.picture.size().equals(frame.size());
    if (used == null || fresh) {
      used = new Bench(frame);
      bench = used;
    }
    if (cues != null || fresh) {
      pictures.convert(frame, Turn.NONE, used.picture);
      Scene scene =
          cues == null
              ? new Scene(Estimate.STILL, List.of())
              : cues.recover(used.coder.show(used.picture));
      scene.paint(used.picture, used.nearness.inverseDepth());
    }
    turn.resample(used.nearness, target);
    toInverseDepth(target.inverseDepth(), range);
  }

  /** Turns nearness into inverse depth, in place. */
  public static void toInverseDepth(float[] values, DepthRange range) {
    float far = (float) (1 / range.far());
    float step = (float) ((1 / range.near() - far) / Pose.NEAREST);
    for (int i = 0; i < values.length; i++) {
      values[i] = far + step * values[i];
    }
  }

  @Override
  public void close() {
    pictures.close();
  }
}
