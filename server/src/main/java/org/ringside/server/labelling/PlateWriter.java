package org.ringside.server.labelling;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Progress;
import org.ringside.server.cues.Stage;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Labels.Item;

/** Writes a fixed camera's plate: a cue file of one picture, which shows the stage empty. */
public final class PlateWriter {
  private static final int MOST_SAMPLES = 15;

  /** Coding errors in the plate would pass for movement. */
  private static final CueWriter.Settings FAITHFUL = new CueWriter.Settings(0, 4, 0, "");

  /** An object whose luma differs from the plate's by more than this, on average, has moved. */
  private static final double STILL_DIFFERENCE = 6;

  private PlateWriter() {}

  /** The median of the footage, with the first frame's stage and those of its objects that stay. */
  public static CueWriter.Report write(
      Footage footage, Labels labels, Path file, Progress progress) {
    int count = Math.min(MOST_SAMPLES, footage.frameCount());
    List<Picture> samples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      samples.add(footage.picture((int) ((long) i * footage.frameCount() / count), footage.size()));
      progress.report(i + 1L, count);
    }
    Picture plate = median(samples);
    Picture first = samples.get(0);
    Labels fixtures =
        new Labels() {
          @Override
          public List<Item> items(int frame, Picture picture) {
            return labels.items(0, first).stream()
                .filter(item -> stays(item.shape(), first, plate))
                .toList();
          }

          @Override
          public @Nullable Stage stage(int frame) {
            return labels.stage(0);
          }
        };
    try (CueWriter writer = new CueWriter(file, footage, FAITHFUL, false)) {
      writer.add(plate, new Scenes(fixtures).next(0, plate), 0);
      return writer.finish();
    }
  }

  private static Picture median(List<Picture> samples) {
    Picture median = new Picture(samples.get(0).size());
    int[] values = new int[samples.size()];
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      for (int i = 0; i < median.plane(plane).length; i++) {
        for (int sample = 0; sample < values.length; sample++) {
          values[sample] = samples.get(sample).plane(plane)[i] & 255;
        }
        Arrays.sort(values);
        median.plane(plane)[i] = (byte) values[values.length / 2];
      }
    }
    return median;
  }

  private static boolean stays(Shape shape, Picture first, Picture plate) {
    byte[] mask = shape.mask(plate.size());
    double excess = 0;
    for (int i = 0; i < mask.length; i++) {
      excess +=
          mask[i]
              * (Math.abs((first.luma()[i] & 255) - (plate.luma()[i] & 255)) - STILL_DIFFERENCE);
    }
    return excess < 0;
  }
}
