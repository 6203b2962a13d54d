package org.ringside.server.calibration.check;

import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.calibration.check.RigCheck.Entry;

/** The rig from above, to scale, with the middle view looking up the page. */
final class TopView {
  private static final double MARGIN_PX = 90;
  private static final double MIN_GRID_PX = 60;
  private static final double MIN_NAMED_RADIUS_PX = 8;

  private final Pen pen;
  private final RigCheck check;
  private final ViewRig rig;
  private final Rectangle2D area;
  private final Mat3 worldToPage;
  private final Rectangle2D shown;
  private final double pxPerUnit;
  private final List<Point2D> badges = new ArrayList<>();

  TopView(Pen pen, RigCheck check, Rectangle2D area) {
    this.pen = pen;
    this.check = check;
    this.area = area;
    rig = check.views();
    worldToPage = pageAxes(rig);
    Point2D first = flat(rig.views().get(0).camera().position());
    shown = new Rectangle2D.Double(first.getX(), first.getY(), 0, 0);
    for (Entry entry : check.cameras()) {
      shown.add(flat(entry.real().position()));
      shown.add(flat(entry.view().camera().position()));
      if (!entry.real().isSpherical()) {
        shown.add(flat(seenAt(entry.view().camera(), 0.5)));
      }
    }
    double leastExtent = rig.depthRange().near() / 2;
    pxPerUnit =
        Math.min(
            (area.getWidth() - 2 * MARGIN_PX) / Math.max(shown.getWidth(), leastExtent),
            (area.getHeight() - 2 * MARGIN_PX) / Math.max(shown.getHeight(), leastExtent));
  }

  void draw() {
    drawGrid();
    check.cameras().forEach(this::drawFieldOfView);
    drawLayout();
    double radius = badgeRadius();
    check.cameras().stream()
        .sorted(Comparator.comparingInt(Entry::node))
        .forEach(entry -> drawCamera(entry, radius));
  }

  private static Mat3 pageAxes(ViewRig rig) {
    Circle circle = rig.circle();
    if (circle != null) {
      return circle.worldToRig();
    }
    Camera middle = rig.views().get(rig.views().size() / 2).camera();
    Vec3 level = middle.right().minus(rig.up().times(middle.right().dot(rig.up())));
    Vec3 right = (level.length() > 0.1 ? level : middle.down().cross(rig.up())).normalised();
    return new Mat3(right, rig.up().times(-1), rig.up().cross(right));
  }

  private Point2D flat(Vec3 world) {
    return new Point2D.Double(worldToPage.row0().dot(world), -worldToPage.row2().dot(world));
  }

  private Point2D onPage(Vec3 world) {
    Point2D flat = flat(world);
    return new Point2D.Double(
        area.getCenterX() + (flat.getX() - shown.getCenterX()) * pxPerUnit,
        area.getCenterY() + (flat.getY() - shown.getCenterY()) * pxPerUnit);
  }

  /** The point in the middle of the depth range, at a share of the way across the picture. */
  private Vec3 seenAt(Camera view, double across) {
    return view.unproject(
        across * view.size().width(), view.size().height() / 2.0, rig.depthRange().middle());
  }

  private double badgeRadius() {
    List<Point2D> places = rig.views().stream().map(v -> onPage(v.camera().position())).toList();
    double[] gaps = new double[Math.max(1, places.size() - 1)];
    for (int i = 1; i < places.size(); i++) {
      gaps[i - 1] = places.get(i).distance(places.get(i - 1));
    }
    double usual = Arrays.stream(gaps).filter(gap -> gap > 1).average().orElse(MARGIN_PX);
    return Math.min(Math.max(0.36 * usual, 3), 15);
  }

  private void drawGrid() {
    int power = (int) Math.floor(Math.log10(MIN_GRID_PX / pxPerUnit));
    BigDecimal step =
        List.of(1, 2, 5, 10).stream()
            .map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
            .dropWhile(length -> length.doubleValue() * pxPerUnit < 0.99 * MIN_GRID_PX)
            .findFirst()
            .orElseThrow();
    double stepPx = step.doubleValue() * pxPerUnit;
    double left = area.getMinX() + 24;
    double bottom = area.getMaxY() - 24;
    for (int line = 0; line * stepPx < area.getWidth(); line++) {
      double x = left + line * stepPx;
      double y = bottom - line * stepPx;
      pen.stroke(new Line2D.Double(x, area.getMinY(), x, area.getMaxY()), Pen.FAINT, 1);
      pen.stroke(new Line2D.Double(area.getMinX(), y, area.getMaxX(), y), Pen.FAINT, 1);
    }
    pen.stroke(new Line2D.Double(left, bottom, left + stepPx, bottom), Pen.MUTED, 2);
    String length = step.stripTrailingZeros().toPlainString();
    pen.write(length, left + stepPx / 2, bottom - 8, 13, 0.5, Pen.MUTED);
  }

  private void drawFieldOfView(Entry entry) {
    Camera view = entry.view().camera();
    Point2D apex = onPage(view.position());
    if (view.isSpherical()) {
      return; // A wedge cannot show it.
    }
    Path2D wedge = new Path2D.Double();
    wedge.append(new Line2D.Double(onPage(seenAt(view, 0)), apex), false);
    wedge.append(new Line2D.Double(apex, onPage(seenAt(view, 1))), true);
    Color colour = Pen.levelColour(entry.references().size());
    int alpha = Math.max(4, (int) (110 / Math.sqrt(check.cameras().size() + 1)));
    Point2D subject = onPage(seenAt(view, 0.5));
    pen.fill(
        wedge, new GradientPaint(apex, Pen.faded(colour, alpha), subject, Pen.faded(colour, 0)));
    pen.stroke(new Line2D.Double(apex, subject), Pen.faded(colour, 2 * alpha), 1);
  }

  private void drawLayout() {
    Circle circle = rig.circle();
    List<View> views = rig.views();
    if (circle != null) {
      Point2D centre = onPage(circle.centre());
      pen.stroke(Pen.disc(centre, circle.radius() * pxPerUnit), Pen.MUTED, 1.2);
      pen.stroke(Pen.disc(centre, 5), Pen.INK, 1.5);
      pen.write("centre", centre.getX(), centre.getY() - 12, 13, 0.5, Pen.MUTED);
    } else if (rig.layout() == Layout.LINEAR) {
      Point2D first = onPage(views.get(0).camera().position());
      Point2D last = onPage(views.get(views.size() - 1).camera().position());
      pen.stroke(new Line2D.Double(first, last), Pen.MUTED, 1.2);
    }
  }

  /** Badges stand behind their views, so that they hide neither those nor the real cameras. */
  private Point2D behind(Camera view, double distancePx) {
    Point2D at = onPage(view.position());
    Point2D ahead = flat(view.forward());
    double length = ahead.distance(0, 0);
    return length < 0.1
        ? new Point2D.Double(at.getX(), at.getY() + distancePx)
        : new Point2D.Double(
            at.getX() - ahead.getX() / length * distancePx,
            at.getY() - ahead.getY() / length * distancePx);
  }

  private void drawCamera(Entry entry, double radius) {
    Camera view = entry.view().camera();
    Point2D real = onPage(entry.real().position());
    Point2D ideal = onPage(view.position());
    pen.stroke(new Line2D.Double(real, ideal), Pen.INK, 1);
    pen.fill(Pen.disc(ideal, radius / 4), Pen.levelColour(entry.references().size()));
    pen.stroke(Pen.disc(real, radius / 2.4), Pen.INK, radius / 11);
    Point2D badge = behind(view, 2 * radius);
    if (badges.stream().anyMatch(other -> other.distance(badge) < 2 * radius)) {
      return; // The tree below has room for it.
    }
    badges.add(badge);
    pen.badge(entry, badge, radius);
    if (radius >= MIN_NAMED_RADIUS_PX) {
      Point2D label = behind(view, 3 * radius + 14);
      double sideways = (label.getX() - ideal.getX()) / label.distance(ideal);
      double size = Math.min(13, radius * 1.15);
      String name = pen.fitted(entry.view().name(), size, radius * (3.2 + 2 * Math.abs(sideways)));
      pen.write(name, label.getX(), label.getY() + 4, size, 0.5 - 0.3 * sideways, Pen.INK);
    }
  }
}
