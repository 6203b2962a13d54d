package org.ringside.server.depth.exposure;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** Brings pictures that are to be blended to their mean exposure, so that no seam shows. */
public final class ExposureBlend {
  /** A smaller correction would do less good than rounding it does harm. */
  private static final double LEAST_LEVELS = 1.5;

  /** A camera's picture and depth, both at its size, and its weight in the mean. */
  public record Part(Camera camera, Picture colour, DepthMap depth, double weight) {}

  private ExposureBlend() {}

  /** The parts' pictures, or corrected copies of them. The first should overlap all the others. */
  public static List<Picture> match(List<Part> parts) {
    Part first = parts.get(0);
    List<Exposure> toFirst = new ArrayList<>(List.of(Exposure.UNCHANGED));
    Exposure firstToMean = Exposure.UNCHANGED;
    double weight = first.weight;
    for (Part part : parts.subList(1, parts.size())) {

      Exposure change =
          new ExposureMeter(first.camera, part.camera)
              .measure(first.colour, first.depth, part.colour)
              .orElse(Exposure.UNCHANGED);
      toFirst.add(change);
      weight += part.weight;
      firstToMean = firstToMean.towards(change.inverse(), part.weight / weight);
    }
    List<Picture> matched = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      matched.add(corrected(parts.get(i).colour, toFirst.get(i).then(firstToMean)));
    }
    return matched;
  }

  private static Picture corrected(Picture picture, Exposure change) {
    if (change.levelsFrom(Exposure.UNCHANGED) < LEAST_LEVELS) {
      return picture;
    }
    Picture copy = picture.copy();
    change.applyTo(copy);
    return copy;
  }
}
