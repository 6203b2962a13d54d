package org.ringside.server.display;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;

/**
 * One instant of a rig on one display, through either filter, beside what a ray tracer makes of it.
 */
public final class FilterTrial {
  /** Which filter makes the views. */
  public enum Path {
    REFERENCE,
    LIVE
  }

  /** Samples to a view, for the ideal filter and for spectra. */
  private static final int FINE = 12;

  private final Sweep sweep;
  private final List<KeyView> keys;
  private final Function<Camera, Picture> truth;

  public FilterTrial(
      Profile profile,
      ViewRig rig,
      List<Picture> colours,
      List<DepthMap> depths,
      Function<Camera, Picture> truth) {
    this.truth = truth;
    sweep = Sweep.of(profile, rig, 1);
    try (MovedKeys moved = new MovedKeys(sweep, rig)) {
      keys = moved.of(new HeldPictures(colours, depths));
    }
  }

  public List<Picture> views(Path path, boolean prefilter) {
    return viewsFrom(0, path, prefilter);
  }

  private List<Picture> viewsFrom(double firstPlace, Path path, boolean prefilter) {
    List<Picture> views =
        Stream.generate(() -> new Picture(sweep.display().size()))
            .limit(sweep.display().views())
            .toList();
    (path == Path.LIVE ? ViewFilter.live(sweep, prefilter) : ViewFilter.reference(sweep, prefilter))
        .apply(keys, new ViewFilter.Output(firstPlace, Tile.whole(views), List.of()));
    return views;
  }

  public Picture sharpTruth(int view) {
    return truth.apply(sweep.cameraAt(view, 0));
  }

  /** Traced pictures under a Gaussian of 0.7 views, with no depth and no synthesis. */
  public List<Picture> idealViews() {
    int views = sweep.display().views();
    double[][] sums = new double[views][sweep.display().size().area()];
    double[] totals = new double[views];
    for (int sample = -2 * FINE; sample <= (views + 1) * FINE; sample++) {
      double place = (double) sample / FINE;
      byte[] luma = truth.apply(sweep.cameraAt(place, 0)).luma();
      for (int view = 0; view < views; view++) {
        double weight = Math.exp(-Math.pow(place - view, 2) / (2 * 0.7 * 0.7));
        totals[view] += weight;
        for (int at = 0; at < luma.length; at++) {
          sums[view][at] += weight * (luma[at] & 255);
        }
      }
    }
    List<Picture> ideal = new ArrayList<>();
    for (int view = 0; view < views; view++) {
      ideal.add(new Picture(sweep.display().size()));
      for (int at = 0; at < sums[view].length; at++) {
        ideal.get(view).luma()[at] = (byte) Math.round(sums[view][at] / totals[view]);
      }
    }
    return ideal;
  }

  public static double lumaPsnr(List<Picture> some, List<Picture> others) {
    Psnr psnr = new Psnr();
    IntStream.range(0, some.size())
        .forEach(view -> psnr.add(some.get(view), others.get(view), 0, 0));
    return psnr.decibels();
  }

  /** By how many dB the pre-filter lowers the energy beyond half a cycle a view. */
  public double dropBeyondBandDb(Path path) {
    return 10 * Math.log10(energyBeyondBand(path, false) / energyBeyondBand(path, true));
  }

  /** Follows each pixel along the sweep, under a Hann window: all its energy, less the band's. */
  private double energyBeyondBand(Path path, boolean prefilter) {
    int views = sweep.display().views();
    int count = views * FINE;
    byte[][] lumas = new byte[count][];
    for (int part = 0; part < FINE; part++) {
      List<Picture> made = viewsFrom((part + 0.5) / FINE - 0.5, path, prefilter);
      for (int view = 0; view < views; view++) {
        lumas[view * FINE + part] = made.get(view).luma();
      }
    }
    double[] cos =
        IntStream.range(0, count).mapToDouble(n -> Math.cos(2 * Math.PI * n / count)).toArray();
    double[] sin =
        IntStream.range(0, count).mapToDouble(n -> Math.sin(2 * Math.PI * n / count)).toArray();
    double[] signal = new double[count];
    double beyond = 0;
    for (int at = 0; at < lumas[0].length; at++) {
      for (int n = 0; n < count; n++) {
        signal[n] = (lumas[n][at] & 255) * (1 - cos[n]) / 2;
        beyond += signal[n] * signal[n];
      }
      for (int cycles = 0; cycles <= views / 2; cycles++) {
        double real = 0;
        double imaginary = 0;
        for (int n = 0; n < count; n++) {
          real += signal[n] * cos[n * cycles % count];
          imaginary += signal[n] * sin[n * cycles % count];
        }
        beyond -= (cycles == 0 ? 1 : 2) * (real * real + imaginary * imaginary) / count;
      }
    }
    return beyond;
  }
}
