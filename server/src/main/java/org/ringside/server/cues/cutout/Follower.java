package org.ringside.server.cues.cutout;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Shape;

/**
 * Follows an object from picture to picture. Each is cut by four kinds of evidence: where the
 * motion takes the last shape, which side had such a colour nearby, the colours that the object had
 * when it was labelled, and what the background last looked like in that place.
 */
public final class Follower {
  private static final double SMOOTHNESS = 4;
  private static final float CARRIED_EVIDENCE = 2;
  private static final float NEARBY_EVIDENCE = 1.5f;
  private static final float MIXTURE_SHARE = 0.5f;
  private static final float REMEMBERED_EVIDENCE = 4;
  private static final float COVERING_EVIDENCE = 0.7f;
  private static final int LEAST_MARGIN_PX = 32;

  /** An outline is sought this far from where the motion takes it. */
  private static final int BAND_PX = 12;

  private static final int NEARBY_PX = 6;

  /** Colours this far apart, as {@link Colours#distance} counts, may well be the same. */
  private static final float NOISE = 14;

  /** If the object's pixels change by more than this on average, the shot has ended. */
  private static final float CUT = 90;

  private static final double LEAST_AREA_PX = 6;
  private static final int UNSEEN = -1;

  private final ColourMixture objectColours;
  private final int[] remembered;
  private Colours last;
  private Shape shape;

  public Follower(Colours picture, Shape labelled) {
    last = picture;
    shape = labelled;
    byte[] mask = labelled.mask(picture.size());
    objectColours = ColourMixture.of(picture, i -> mask[i] == 1);
    remembered = new int[mask.length];
    Arrays.fill(remembered, UNSEEN);
  }

  /** The object in the next picture. Once it is lost, it stays empty. */
  public Shape follow(Colours next) {
    if (!shape.isEmpty()) {
      Size size = next.size();
      int margin = Math.max(LEAST_MARGIN_PX, Math.max(size.width(), size.height()) / 16);
      Window window = Window.around(shape.bounds(), margin, size);
      shape = new Step(window, next).cut();
    }
    last = next;
    return shape;
  }

  /** The work on one picture, within a window. */
  private final class Step {
    final Window window;
    final Size size;
    final Colours before;
    final Colours now;
    final byte[] was;

    /** For each pixel, the one of the last picture that it came from, and how well they match. */
    final int[] origin;

    final float[] mismatch;

    Step(Window window, Colours next) {
      this.window = window;
      size = window.size();
      before = last.within(window);
      now = next.within(window);
      was = window.partOf(shape.mask(next.size()));
      origin = new int[size.area()];
      mismatch = new float[size.area()];
      Flow flow = new Flow(now, before);
      for (int i = 0; i < origin.length; i++) {
        traceBack(i % size.width(), i / size.width(), flow);
      }
    }

    /** At an outline a block holds two motions, so each pixel picks among the blocks around it. */
    private void traceBack(int x, int y, Flow flow) {
      int least = Integer.MAX_VALUE;
      int best = 0;
      for (int k = 0; k < 9; k++) {
        int reach = k == 0 ? 0 : 3 * Flow.SPACING_PX / 2;
        int block =
            flow.blockAt(x + reach * MaxFlow.STEP_X[k % 8], y + reach * MaxFlow.STEP_Y[k % 8]);
        int fromX = x + flow.acrossPx(block);
        int fromY = y + flow.downPx(block);
        if (k > 0 && before.indexOf(fromX, fromY) == best) {
          continue;
        }
        int sum = 4 * Colours.distance(now.at(x, y), before.at(fromX, fromY));
        for (int step = 0; step < 8; step += 2) {
          int stepX = MaxFlow.STEP_X[step];
          int stepY = MaxFlow.STEP_Y[step];
          sum +=
              Colours.distance(
                  now.at(x + stepX, y + stepY), before.at(fromX + stepX, fromY + stepY));
        }
        best = sum < least ? before.indexOf(fromX, fromY) : best;
        least = Math.min(least, sum);
      }
      origin[y * size.width() + x] = best;
      mismatch[y * size.width() + x] = least / 8f;
    }

    Shape cut() {
      if (mean(i -> was[origin[i]] == 1) > CUT) {
        return Shape.EMPTY;
      }
      float[] toObject = Masks.distanceTo(size, i -> was[origin[i]] == 1);
      float[] toBackground = Masks.distanceTo(size, i -> was[origin[i]] == 0);
      ColourMixture background = ColourMixture.of(before, i -> was[i] == 0);
      boolean still = rememberBackground();
      float[] evidence = new float[origin.length];
      for (int i = 0; i < evidence.length; i++) {
        if (toObject[i] > BAND_PX) {
          evidence[i] = -GraphCut.CERTAIN;
          continue;
        }
        float inside = Masks.clamp((toBackground[i] - toObject[i]) / 3, 1);
        evidence[i] =
            CARRIED_EVIDENCE * inside * (0.25f + 0.75f * likeness(mismatch[i] / 2))
                + MIXTURE_SHARE
                    * Scribbles.colourEvidence(objectColours, background, now.pixels()[i])
                + (toBackground[i] > BAND_PX ? NEARBY_EVIDENCE : nearbyEvidence(i))
                + (still ? rememberedEvidence(i) : 0);
      }
      byte[] cut = GraphCut.cut(now, evidence, SMOOTHNESS);
      byte[] kept = Masks.reachedFrom(size, i -> toBackground[i] > 1, i -> cut[i] == 1);
      return Masks.withoutSpecks(window.shapeOf(kept), LEAST_AREA_PX);
    }

    private double mean(IntPredicate chosen) {
      return IntStream.range(0, origin.length)
          .filter(chosen)
          .mapToDouble(i -> mismatch[i])
          .average()
          .orElse(0);
    }

    /** Says whether the camera stands still. If it does not, all is forgotten. */
    private boolean rememberBackground() {
      int balance = 0;
      for (int i = 0; i < origin.length; i++) {
        balance += was[i] == 1 ? 0 : origin[i] == i ? 1 : -1;
      }
      if (balance <= 0) {
        Arrays.fill(remembered, UNSEEN);
        return false;
      }
      float[] toObject = Masks.distanceTo(size, i -> was[i] == 1);
      for (int i = 0; i < origin.length; i++) {
        boolean steady = Colours.distance(before.pixels()[i], now.pixels()[i]) < NOISE;
        if (toObject[i] > 1.5f && steady) {
          remembered[window.inWhole(i)] = before.pixels()[i];
        }
      }
      return true;
    }

    private float rememberedEvidence(int index) {
      int colour = remembered[window.inWhole(index)];
      if (colour == UNSEEN) {
        return 0;
      }
      float same = likeness(Colours.distance(colour, now.pixels()[index]));
      return (1 - same) * COVERING_EVIDENCE - same * REMEMBERED_EVIDENCE;
    }

    /** Compares the closest colours that the two sides had around the pixel's origin. */
    private float nearbyEvidence(int index) {
      int[] least = {255, 255};
      int originX = origin[index] % size.width();
      int originY = origin[index] / size.width();
      for (int y = originY - NEARBY_PX; y <= originY + NEARBY_PX; y++) {
        for (int x = originX - NEARBY_PX + (y & 1); x <= originX + NEARBY_PX; x += 2) {
          int at = before.indexOf(x, y);
          int distance = Colours.distance(now.pixels()[index], before.pixels()[at]);
          least[was[at]] = Math.min(least[was[at]], distance);
        }
      }
      return NEARBY_EVIDENCE * 2 * (least[0] - least[1]) / (least[0] + least[1] + NOISE);
    }
  }

  /** From 1 for no distance between two colours towards 0. */
  private static float likeness(float distance) {
    float squared = distance * distance / (NOISE * NOISE);
    return 1 / (1 + squared * squared);
  }
}
