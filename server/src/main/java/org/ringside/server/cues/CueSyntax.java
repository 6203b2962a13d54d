package org.ringside.server.cues;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.Cues.Card;
import org.ringside.server.cues.RangeCoder.Model;
import org.ringside.server.cues.outline.ControlPoint;
import org.ringside.server.cues.outline.ControlPoint.Way;
import org.ringside.server.cues.outline.Points;

/**
 * The coded part of a cue message, stated once for both directions. Each method takes what is to be
 * written, or a blank when reading, and returns what was coded. Reading throws {@link
 * IllegalArgumentException} for values that no writer gives.
 */
final class CueSyntax {
  static final int MOST_SIDE_PX = 16_384;
  static final Cues BLANK = new Cues(new Size(1, 1), Estimate.STILL, List.of());

  /** No step between control points is longer, which bounds the outlines that a message makes. */
  private static final int LONGEST_STEP_PX = 512;

  private final RangeCoder coder;
  private final Model counts = new Model();
  private final Model levels = new Model();
  private final Model tilted = new Model();
  private final Model cut = new Model();
  private final Model smoothed = new Model();
  private final Model jumps = new Model();
  private final List<Model> steps = models(2);
  private final List<Model> reversals = models(2);
  private final int[] lastSigns = {1, 1};
  private Size size = BLANK.size();
  private int pen;
  private int controlPoints;

  CueSyntax(RangeCoder coder) {
    this.coder = coder;
  }

  private static List<Model> models(int count) {
    return Stream.generate(Model::new).limit(count).toList();
  }

  Cues cues(Cues given) {
    size =
        new Size(
            1 + coder.uniform(given.size().width() - 1, MOST_SIDE_PX),
            1 + coder.uniform(given.size().height() - 1, MOST_SIDE_PX));
    pen = Points.at(size.width() / 2, size.height() / 2);
    Backdrop backdrop = backdrop(given.backdrop());
    Card blank = new Card(Pose.upright(0), List.of());
    return new Cues(size, backdrop, list(given.cards(), 0, Cues.MOST_CARDS, blank, this::card));
  }

  private Backdrop backdrop(Backdrop given) {
    List<Stage.Point> points = given instanceof Stage stage ? stage.points() : List.of();
    int count = coder.uniform(points.size(), Stage.MOST_POINTS + 1);
    if (count == 0) {
      return estimate(given instanceof Estimate estimate ? estimate.motion() : List.of());
    }
    List<Stage.Point> coded = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Stage.Point point = i < points.size() ? points.get(i) : Stage.Point.corner(0, 0);
      coded.add(
          i < Stage.CORNERS
              ? Stage.Point.corner(i, octet(point.nearness()))
              : new Stage.Point(octet(point.x()), octet(point.y()), octet(point.nearness())));
    }
    return new Stage(coded);
  }

  /** Each level as its difference from the one above it; in the first row, from the one before. */
  private Estimate estimate(List<Integer> motion) {
    List<Integer> coded = new ArrayList<>();
    int width = Estimate.MOTION_GRID.width();
    int count = coder.uniform(motion.isEmpty() ? 0 : 1, 2) * Estimate.MOTION_GRID.area();
    for (int i = 0; i < count; i++) {
      int guess = i == 0 ? Estimate.USUAL_MOTION : coded.get(i < width ? i - 1 : i - width);
      int level = guess + coder.signed(motion.isEmpty() ? 0 : motion.get(i) - guess, levels);
      coded.add(within(level, 2 * Estimate.USUAL_MOTION));
    }
    return new Estimate(coded);
  }

  private Card card(Card given) {
    Pose pose = given.pose();
    int nearness = octet(pose.nearness());
    Pose coded =
        coder.flag(pose.isTilted(), tilted)
            ? new Pose(
                nearness,
                Points.at(
                    coder.uniform(Points.x(pose.ground()), size.width()),
                    coder.uniform(Points.y(pose.ground()), size.height())),
                degrees(pose.turnDegrees()),
                degrees(pose.leanDegrees()))
            : Pose.upright(nearness);
    return new Card(
        coded, list(given.outlines(), 1, Cues.MOST_CONTROL_POINTS, List.of(), this::outline));
  }

  private List<ControlPoint> outline(List<ControlPoint> given) {
    int count = 1 + coder.number(given.size() - 1, counts);
    controlPoints = within(controlPoints + count, Cues.MOST_CONTROL_POINTS);
    List<ControlPoint> coded = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ControlPoint control = i < given.size() ? given.get(i) : new ControlPoint(0, Way.STRAIGHT);
      int across = Points.x(control.point()) - Points.x(pen);
      int down = Points.y(control.point()) - Points.y(pen);
      Way arrival = i == 0 ? Way.STRAIGHT : coded.get(i - 1).onward();
      int x = Points.x(pen) + (i == 0 ? coder.signed(across, jumps) : step(across, 0, arrival));
      int y = Points.y(pen) + (i == 0 ? coder.signed(down, jumps) : step(down, 1, arrival));
      pen = Points.at(within(x, size.width() - 1), within(y, size.height() - 1));
      coded.add(new ControlPoint(pen, way(control.onward())));
    }
    within(
        Points.squaredDistance(pen, coded.get(0).point()), 2 * LONGEST_STEP_PX * LONGEST_STEP_PX);
    return coded;
  }

  /** Its length, and whether it goes against the last one along that axis. */
  private int step(int value, int axis, Way way) {
    int length = coder.number(Math.abs(value), steps.get(way == Way.STRAIGHT ? 0 : 1));
    if (length > 0 && coder.flag(value * lastSigns[axis] < 0, reversals.get(length < 3 ? 0 : 1))) {
      lastSigns[axis] *= -1;
    }
    return within(length, LONGEST_STEP_PX) * lastSigns[axis];
  }

  private Way way(Way given) {
    if (!coder.flag(given != Way.STRAIGHT, cut)) {
      return Way.STRAIGHT;
    }
    return coder.flag(given == Way.SMOOTHED, smoothed) ? Way.SMOOTHED : Way.SCISSORS;
  }

  private <T> List<T> list(List<T> given, int least, int most, T blank, UnaryOperator<T> item) {
    int count = within(least + coder.number(given.size() - least, counts), most);
    List<T> coded = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      coded.add(item.apply(i < given.size() ? given.get(i) : blank));
    }
    return coded;
  }

  private int octet(int value) {
    return coder.uniform(value, 256);
  }

  private int degrees(int value) {
    return coder.uniform(value + Pose.MOST_DEGREES, 2 * Pose.MOST_DEGREES + 1) - Pose.MOST_DEGREES;
  }

  private static int within(int value, int most) {
    if (value < 0 || value > most) {
      throw new IllegalArgumentException(value + " is not from 0 to " + most);
    }
    return value;
  }
}
