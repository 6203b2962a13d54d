package org.ringside.server.cues.cutout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A mixture of Gaussians in RGB. One thread uses it. */
final class ColourMixture {
  private static final int COMPONENTS = 12;
  private static final int MOST_SAMPLES = 6000;
  private static final int REFITS = 2;

  /** No colour is known better than a sensor's noise and a coder's rounding allow. */
  private static final double LEAST_VARIANCE = 12;

  /** That of a colour which it has never seen. */
  private static final double LEAST_DENSITY = 1e-9;

  private static final int TABLE_BITS = 6;

  private static final class Gaussian {
    final int[] samples;
    final double[] mean = new double[3];
    final DMatrix3x3 covariance = new DMatrix3x3();
    final DMatrix3x3 inverse = new DMatrix3x3();
    final double logPeak;

    Gaussian(int[] samples, int total) {
      this.samples = samples;
      Arrays.setAll(mean, c -> sum(colour -> Colours.channel(colour, c)) / samples.length);
      for (int entry = 0; entry < 9; entry++) {
        int row = entry / 3;
        int column = entry % 3;
        double product = sum(colour -> off(colour, row) * off(colour, column)) / samples.length;
        covariance.set(row, column, product + (row == column ? LEAST_VARIANCE : 0));
      }
      CommonOps_DDF3.invert(covariance, inverse);
      double volume = Math.sqrt(Math.pow(2 * Math.PI, 3) * CommonOps_DDF3.det(covariance));
      logPeak = Math.log(samples.length / (total * volume));
    }

    private double sum(IntToDoubleFunction term) {
      double sum = 0;
      for (int colour : samples) {
        sum += term.applyAsDouble(colour);
      }
      return sum;
    }

    double off(int colour, int channel) {
      return Colours.channel(colour, channel) - mean[channel];
    }

    int widestChannel() {
      double most = Math.max(covariance.a11, Math.max(covariance.a22, covariance.a33));
      return covariance.a11 == most ? 0 : covariance.a22 == most ? 1 : 2;
    }

    double spread() {
      return (CommonOps_DDF3.trace(covariance) - 3 * LEAST_VARIANCE) * Math.sqrt(samples.length);
    }

    double logDensity(int colour) {
      double a = off(colour, 0);
      double b = off(colour, 1);
      double c = off(colour, 2);
      double own = inverse.a11 * a * a + inverse.a22 * b * b + inverse.a33 * c * c;
      return logPeak - own / 2 - (inverse.a12 * a * b + inverse.a13 * a * c + inverse.a23 * b * c);
    }
  }

  private final List<Gaussian> components;

  /** By the channels' upper bits; 0 until first asked for. */
  private final float[] table = new float[1 << (3 * TABLE_BITS)];

  private ColourMixture(List<Gaussian> components) {
    this.components = components;
  }

  /** Of the pixels whose indices are chosen. */
  static ColourMixture of(Colours colours, IntPredicate chosen) {
    int[] all = IntStream.range(0, colours.pixels().length).filter(chosen).toArray();
    int[] samples = new int[Math.min(all.length, MOST_SAMPLES)];
    Arrays.setAll(
        samples, i -> colours.pixels()[all[(int) ((long) i * all.length / samples.length)]]);
    List<Gaussian> components = samples.length == 0 ? List.of() : split(samples);
    for (int round = 0; round < REFITS; round++) {
      components = refit(components, samples);
    }
    return new ColourMixture(components);
  }

  /** Halves the widest cluster again and again, which needs no chance. */
  private static List<Gaussian> split(int[] samples) {
    List<Gaussian> parts = new ArrayList<>(List.of(new Gaussian(samples, samples.length)));
    while (parts.size() < COMPONENTS) {
      parts.sort(Comparator.comparingDouble(Gaussian::spread));
      Gaussian widest = parts.get(parts.size() - 1);
      if (widest.spread() < 1) {
        break;
      }
      parts.remove(widest);
      int channel = widest.widestChannel();
      for (boolean upper : List.of(false, true)) {
        IntPredicate inHalf = colour -> (widest.off(colour, channel) > 0) == upper;
        parts.add(
            new Gaussian(Arrays.stream(widest.samples).filter(inHalf).toArray(), samples.length));
      }
    }
    return parts;
  }

  private static List<Gaussian> refit(List<Gaussian> components, int[] samples) {
    List<IntStream.Builder> members = components.stream().map(c -> IntStream.builder()).toList();
    for (int colour : samples) {
      int best = 0;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < components.size(); i++) {
        double density = components.get(i).logDensity(colour);
        best = density > most ? i : best;
        most = Math.max(most, density);
      }
      members.get(best).add(colour);
    }
    return members.stream()
        .map(builder -> builder.build().toArray())
        .filter(own -> own.length > 0)
        .map(own -> new Gaussian(own, samples.length))
        .toList();
  }

  float logDensity(int colour) {
    int index = (colour >> 6 & 0x3F000) | (colour >> 4 & 0xFC0) | (colour >> 2 & 0x3F);
    if (table[index] == 0) {
      double density = LEAST_DENSITY;
      for (Gaussian component : components) {
        density += Math.exp(component.logDensity((colour & 0xFCFCFC) | 0x020202));
      }
      table[index] = (float) Math.log(density);
    }
    return table[index];
  }
}
