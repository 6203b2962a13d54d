package org.ringside.model.planning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

/** Tries the layouts on upright cameras, takes one, and notes why. */
final class LayoutChoice {
  private static final double MIN_ARC_RADIANS = Math.toRadians(8);

  /** A circle has more freedom than a line, so it must fit clearly better. */
  private static final double CLEARLY_CLOSER = 1.5;

  private static final double MIN_TOE_IN_PER_ARC = 1 / 3.0;
  private static final double CLEARLY_LESS_LOSS = 0.15;
  private static final String NO_CIRCLE = "the cameras stand in a straight row or in one place";

  private final Rig rig;
  private final List<Camera> standing;
  private final Vec3 up;
  private final DepthRange range;
  private final LayoutNotes notes;
  private final Objections objections;

  LayoutChoice(Rig rig, List<Camera> standing, Vec3 up, DepthRange range, LayoutNotes notes) {
    this.rig = rig;
    this.standing = standing;
    this.up = up;
    this.range = range;
    this.notes = notes;
    objections = new Objections(rig.cameras().stream().map(RigCamera::name).toList(), standing);
  }

  Arrangement choose() {
    Layout forced = rig.layout();
    if (forced != null) {
      return forced(forced);
    }
    if (standing.size() == 1) {
      notes.explain("One camera needs no layout.");
      return Arrangement.inPlace(standing);
    }
    Arrangement line = Arrangement.onLine(standing, range);
    Arrangement circle = bestCircle();
    String againstLine = objections.visible(line);
    String againstCircle = circle == null ? whyNoCircle() : objections.visible(circle);
    if (circle != null && againstLine == null && isNearlyStraight(circle, line)) {
      againstCircle = "the row is nearly straight, or its cameras nearly parallel";
    }
    if (circle != null && againstCircle == null) {
      return circle;
    }
    notes.explain("Not circular: %s.", againstCircle);
    if (againstLine == null) {
      return line;
    }
    notes.explain("Not linear: %s.", againstLine);
    return Arrangement.inPlace(standing);
  }

  private Arrangement forced(Layout layout) {
    notes.explain("The rig file asks for the %s layout.", layout.key());
    Arrangement arrangement =
        switch (layout) {
          case CIRCULAR -> bestCircle();
          case LINEAR -> Arrangement.onLine(standing, range);
          case ARBITRARY, SPHERICAL -> Arrangement.inPlace(standing);
        };
    String fatal = arrangement == null ? whyNoCircle() : objections.fatal(arrangement);
    if (arrangement == null || fatal != null) {
      throw new InputException(
          "rig \"%s\" cannot have the %s layout: %s. Set \"layout: auto\" in its file."
              .formatted(rig.name(), layout.key(), fatal));
    }
    String objection = objections.visible(arrangement);
    if (objection != null) {
      notes.warn(
          "The %s layout costs visible quality: %s. \"layout: auto\" avoids that.",
          layout.key(), objection);
    }
    return arrangement;
  }

  private String whyNoCircle() {
    return standing.size() < 3 ? "a circle takes three cameras" : NO_CIRCLE;
  }

  /** The plane of a short arc is mostly the noise in its heights; a level one may serve better. */
  private @Nullable Arrangement bestCircle() {
    Vec3 normal = Scatter.aboutMean(standing.stream().map(Camera::position).toList()).thinnest();
    Arrangement fitted = Arrangement.onCircle(standing, Scatter.towards(normal, up), range);
    Arrangement level = Arrangement.onCircle(standing, up, range);
    if (fitted == null || level == null) {
      return fitted;
    }
    boolean levelIsBetter =
        objections.visible(level) == null
            && (objections.visible(fitted) != null
                || level.meanLoss() + CLEARLY_LESS_LOSS < fitted.meanLoss());
    return levelIsBetter ? level : fitted;
  }

  private boolean isNearlyStraight(Arrangement circle, Arrangement line) {
    Vec3 common = line.views().get(0).forward();
    double toeIn =
        2 * standing.stream().mapToDouble(c -> c.forward().angleToRadians(common)).max().orElse(0);
    return circle.span() < MIN_ARC_RADIANS
        || line.meanMove() < CLEARLY_CLOSER * circle.meanMove()
        || toeIn < MIN_TOE_IN_PER_ARC * circle.span();
  }
}
