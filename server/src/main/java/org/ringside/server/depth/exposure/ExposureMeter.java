package org.ringside.server.depth.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.geometry.Reprojection;

/** Compares two cameras' exposure on the surfaces that both see. Medians ignore occluded ones. */
public final class ExposureMeter {
  private static final int SAMPLES = 900;
  private static final int LEAST_SAMPLES = 60;
  private static final int PATCH = 4;
  private static final double DARKEST = 16;
  private static final double BRIGHTEST = 212;

  /** An offset can be told from a gain only between shades this far apart. */
  private static final double LEAST_CONTRAST = 30;

  private static final double LEAST_OFFSET = 3;
  private static final double MAX_GAIN = 4;

  /** A small square's mean colour, counted from black and from grey. */
  private record Patch(double y, double u, double v) {
    static Patch at(Picture picture, int x, int y) {
      return new Patch(
          mean(picture, 0, x, y, PATCH) - Exposure.BLACK,
          mean(picture, 1, x / 2, y / 2, PATCH / 2) - Exposure.GREY,
          mean(picture, 2, x / 2, y / 2, PATCH / 2) - Exposure.GREY);
    }

    private static double mean(Picture picture, int plane, int x, int y, int side) {
      Size size = picture.planeSize(plane);
      int sum = 0;
      for (int i = 0; i < side * side; i++) {
        int row = Math.min(size.height() - 1, y + i / side);
        sum +=
            picture.plane(plane)[row * size.width() + Math.min(size.width() - 1, x + i % side)]
                & 255;
      }
      return (double) sum / (side * side);
    }

    boolean isWellExposed() {
      return y > DARKEST && y < BRIGHTEST;
    }
  }

  private record Match(Patch own, Patch other) {}

  private ExposureMeter() {}

  /**
   * What makes {@code other} look like {@code own}; empty where they share too little.
   *
   * @param depth of {@code own}, at its size
   */
  public static Optional<Exposure> measure(
      Picture own, DepthMap depth, Reprojection toOther, Picture other) {
    List<Match> matches = matches(own, depth, toOther, other);
    if (matches.size() < LEAST_SAMPLES) {
      return Optional.empty();
    }
    double offset = offset(matches);
    double gain = median(matches, m -> (m.own.y - offset) / m.other.y);
    double blueTint = median(matches, m -> (m.own.u - gain * m.other.u) / m.other.y);
    double redTint = median(matches, m -> (m.own.v - gain * m.other.v) / m.other.y);
    return Optional.of(new Exposure(gain, offset, blueTint, redTint))
        .filter(found -> gain < MAX_GAIN && gain > 1 / MAX_GAIN);
  }

  private static List<Match> matches(
      Picture own, DepthMap depth, Reprojection toOther, Picture other) {
    Size size = own.size();
    int spacing = Math.max(2, (int) Math.sqrt((double) size.area() / SAMPLES) & ~1);
    List<Match> matches = new ArrayList<>();
    for (int y = spacing / 2; y < size.height(); y += spacing) {
      for (int x = spacing / 2; x < size.width(); x += spacing) {
        float inverseDepth = depth.inverseDepth()[y * size.width() + x];
        if (inverseDepth > 0 && toOther.carry(x, y, inverseDepth)) {
          Match match = new Match(Patch.at(own, x, y), Patch.at(other, toOther.x, toOther.y));
          if (match.own.isWellExposed() && match.other.isWellExposed()) {
            matches.add(match);
          }
        }
      }
    }
    return matches;
  }

  /** Where the line through the darkest and the brightest third meets black. */
  private static double offset(List<Match> matches) {
    matches.sort(Comparator.comparingDouble(m -> m.own.y + m.other.y));
    List<Match> dark = matches.subList(0, matches.size() / 3);
    List<Match> bright = matches.subList(matches.size() - dark.size(), matches.size());
    double darkLevel = median(dark, m -> m.other.y);
    double contrast = median(bright, m -> m.other.y) - darkLevel;
    double darkChange = median(dark, m -> m.own.y - m.other.y);
    double slope = (median(bright, m -> m.own.y - m.other.y) - darkChange) / contrast;
    double offset = darkChange - slope * darkLevel;
    return contrast > LEAST_CONTRAST && Math.abs(offset) > LEAST_OFFSET ? offset : 0;
  }

  static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    double[] values = new double[items.size()];
    Arrays.setAll(values, i -> value.applyAsDouble(items.get(i)));
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
