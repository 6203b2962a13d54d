package org.ringside.server.cues;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.cutout.PlateCutter;
import org.ringside.server.cues.outline.OutlineCoder;
import org.ringside.server.media.Frame;
import org.ringside.server.media.FrameConverter;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.Turn;
import org.ringside.server.media.VideoDecoder;

/** A fixed camera's depth: that of its labelled plate, with whatever has come in standing on it. */
public final class PlateConverter implements FrameConverter<DepthMap> {
  /** The empty stage and its nearness, which nothing changes. */
  public record Plate(Picture picture, DepthMap nearness) {
    /** The first picture of a cue file, at a size of the same shape. */
    public static Plate read(Path file, Size size, String camera) {
      try (VideoDecoder decoder = new VideoDecoder(MediaInput.file(file), () -> false);
          Frame frame = new Frame();
          PictureConverter converter = new PictureConverter()) {
        decoder.readFirst(frame);
        Cues cues = CueMessage.read(frame.userData());
        if (cues == null || !cues.size().equals(frame.size())) {
          throw new MediaException("it has no depth cues");
        }
        if (!size.hasShapeOf(frame.size())) {
          throw new MediaException(
              "it is %s, which is not the camera's shape".formatted(frame.size()));
        }
        Picture own = new Picture(frame.size());
        converter.convert(frame, Turn.NONE, own);
        DepthMap painted = new DepthMap(frame.size());
        cues.recover(new OutlineCoder(own)).paint(own, painted.inverseDepth());
        Plate plate = new Plate(new Picture(size), new DepthMap(size));
        converter.convert(frame, Turn.NONE, plate.picture);
        Turn.NONE.resample(painted, plate.nearness);
        return plate;
      } catch (MediaException e) {
        throw new InputException(
            "camera \"%s\": cannot use the plate %s: %s. Make one with \"ringside cues\"."
                .formatted(camera, file, e.getMessage()),
            e);
      }
    }
  }

  private final PictureConverter pictures = new PictureConverter();
  private final Footing footing = new Footing();
  private final float[] stage;
  private final DepthRange range;
  private final PlateCutter cutter;
  private final Picture picture;

  /** It fills maps of the plate's size. */
  public PlateConverter(Plate plate, DepthRange range) {
    this.range = range;
    stage = plate.nearness.inverseDepth();
    cutter = new PlateCutter(plate.picture);
    picture = new Picture(plate.picture.size());
  }

  @Override
  public void convert(Frame frame, Turn turn, DepthMap target) {
    pictures.convert(frame, turn, picture);
    List<Figure> figures = footing.stand(cutter.cut(picture), stage, picture.size());
    float[] values = target.inverseDepth();
    System.arraycopy(stage, 0, values, 0, values.length);
    figures.forEach(figure -> figure.pose().paint(figure.shape(), picture.size(), values));
    CueConverter.toInverseDepth(values, range);
  }

  @Override
  public void close() {
    pictures.close();
  }
}
