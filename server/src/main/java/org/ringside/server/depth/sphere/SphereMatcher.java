package org.ringside.server.depth.sphere;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Size;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/**
 * Matches a 360° camera against each of its neighbours, and merges what they found. Where a pair is
 * blind, hidden or runs along an edge, the other outweighs it.
 */
final class SphereMatcher implements ViewMatcher<SphereView> {
  /** Pairs that differ by less parallax have found the same surface. */
  private static final float AGREED_PX = 1.2f;

  /** In a blind spot a pair only continues what it found at the rim. */
  static final float BLIND = BeltMatcher.GUESSED / 1024;

  /** A depth on this much contrast along the great circle is measured, and not just smoothed in. */
  private static final int SURE_TEXTURE = 5 * PackedPicture.LEVEL / 2;

  /** For each pixel of the last view: how far its depth can be trusted, ... */
  float[] weights = new float[0];

  /** ... and whether it lies on texture, with no pair against it. */
  boolean[] sure = new boolean[0];

  private final BeltMatcher beltMatcher = new BeltMatcher();
  private byte[] wanted = new byte[0];

  /** What is wanted of a belt, by its size. */
  private final Map<Size, Region> onBelts = new HashMap<>();

  @Override
  public void match(
      Steps steps,
      SphereView view,
      IntFunction<PackedPicture> pictures,
      Region region,
      short[] expected,
      int favour,
      float[] found) {
    Globe globe = view.globe;
    if (weights.length < globe.width * globe.height) {
      weights = new float[globe.width * globe.height];
      sure = new boolean[weights.length];
      wanted = new byte[weights.length];
    }
    steps.add(() -> begin(globe, region));
    for (Belt belt : view.belts) {
      Region onBelt = onBelts.computeIfAbsent(belt.size, Region::new);
      steps.forEachRow(belt.size.height(), y -> carryRow(belt, onBelt, y));
      // Near the poles, some pixels are too thin for any sample of the belt to fall on them.
      steps.add(
          () ->
              region.forEachSpan(
                  (y, from, to) ->
                      include(belt, onBelt, y * globe.width + from, y * globe.width + to)));
      beltMatcher.match(
          steps,
          belt,
          pictures.apply(view.index()),
          pictures.apply(belt.neighbour),
          onBelt,
          expected,
          favour);
      steps.forEachRow(
          globe.height,
          y ->
              region.forEachSpan(
                  y,
                  (row, from, to) ->
                      merge(view, belt, found, row * globe.width + from, row * globe.width + to)));
    }
  }

  private void begin(Globe globe, Region region) {
    Arrays.fill(wanted, 0, globe.width * globe.height, (byte) 0);
    region.forEachSpan(
        (y, from, to) -> {
          Arrays.fill(weights, y * globe.width + from, y * globe.width + to, 0);
          for (int row = y; row < Math.min(globe.height, y + region.rowStep()); row++) {
            Arrays.fill(wanted, row * globe.width + from, row * globe.width + to, (byte) 1);
          }
        });
  }

  private void carryRow(Belt belt, Region onBelt, int y) {
    for (int x = 0; x < belt.size.width(); x += Long.SIZE) {
      int first = belt.sample(x, y);
      long bits = 0;
      for (int i = Math.min(Long.SIZE, belt.size.width() - x) - 1; i >= 0; i--) {
        int place = belt.inOwn[first + i];
        bits = (bits << 1) | (place == Globe.NOWHERE ? 0 : wanted[Globe.pixel(place)]);
      }
      onBelt.setWord(x, y, bits);
    }
  }

  private static void include(Belt belt, Region onBelt, int from, int to) {
    for (int pixel = from; pixel < to; pixel++) {
      int cell = Math.abs(belt.fromOwn[pixel]);
      onBelt.add(cell & 0xFFFF, cell >> 16);
    }
  }

  private void merge(SphereView view, Belt belt, float[] found, int from, int to) {
    float stepsPerPx =
        (float) (1 / (belt.shape.pxPerRadian() * belt.shape.baseline() * view.step()));
    float agreed = AGREED_PX * view.step() * stepsPerPx;
    for (int pixel = from; pixel < to; pixel++) {
      int cell = Math.abs(belt.fromOwn[pixel]);
      int at = (cell >> 16) * belt.size.width() + (cell & 0xFFFF);
      float depth = beltMatcher.found[at];
      depth = depth < view.farthest ? view.farthest : depth > view.nearest ? view.nearest : depth;
      float weight = belt.fromOwn[pixel] < 0 ? BLIND : beltMatcher.weights[at] / stepsPerPx;
      boolean textured = weight > BeltMatcher.GUESSED && beltMatcher.texture(at) >= SURE_TEXTURE;
      float before = weights[pixel];
      if (before == 0) {
        found[pixel] = depth;
        weights[pixel] = weight;
        sure[pixel] = textured;
      } else if (Math.abs(depth - found[pixel]) < agreed) {
        found[pixel] += (depth - found[pixel]) * weight / (before + weight);
        weights[pixel] += weight;
        sure[pixel] |= textured;
      } else {
        sure[pixel] =
            weight > before ? textured && before == BLIND : sure[pixel] && weight == BLIND;
        found[pixel] = weight > before ? depth : found[pixel];
        weights[pixel] =
            Math.max(
                Math.abs(weight - before), Math.min(Math.max(weight, before), BeltMatcher.GUESSED));
      }
    }
  }
}
