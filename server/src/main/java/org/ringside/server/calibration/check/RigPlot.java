package org.ringside.server.calibration.check;

import java.awt.Graphics2D;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.ringside.model.layout.Circle;
import org.ringside.server.calibration.check.RigCheck.Entry;

/** A picture of a rig: its view from above, and below that the tree of its dependencies. */
public final class RigPlot {
  private static final int WIDTH = 1280;
  private static final int HEIGHT = 1120;
  private static final int MARGIN = 32;
  private static final Rectangle2D TOP_VIEW =
      new Rectangle2D.Double(MARGIN, 104, WIDTH - 2 * MARGIN, 740);
  private static final Rectangle2D TREE =
      new Rectangle2D.Double(MARGIN, 860, WIDTH - 2 * MARGIN, HEIGHT - MARGIN - 860);
  private static final double MIN_NAMED_STEP_PX = 22;

  private RigPlot() {}

  public static byte[] png(RigCheck check) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    Pen pen = new Pen(graphics);
    pen.fill(new Rectangle2D.Double(0, 0, WIDTH, HEIGHT), Pen.PAPER);
    drawHeading(pen, check);
    openPanel(pen, TOP_VIEW);
    new TopView(pen, check, TOP_VIEW).draw();
    caption(pen, TOP_VIEW, "From above. Rings are the real cameras, dots their views.");
    openPanel(pen, TREE);
    drawTree(pen, check);
    caption(pen, TREE, "Views from left to right. Each is predicted along its path from node 0.");
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the plot: " + e.getMessage(), e);
    }
    return bytes.toByteArray();
  }

  private static void drawHeading(Pen pen, RigCheck check) {
    Circle circle = check.views().circle();
    String radius =
        circle == null ? "" : String.format(Locale.ROOT, ", radius %.4g", circle.radius());
    pen.write(pen.fitted(check.name(), 30, TREE.getWidth()), MARGIN, 54, 30, 0, Pen.INK);
    pen.write(check.summary() + radius, MARGIN, 84, 16, 0, Pen.MUTED);
  }

  private static void openPanel(Pen pen, Rectangle2D area) {
    pen.clip(area);
    pen.fill(
        new RoundRectangle2D.Double(
            area.getX(), area.getY(), area.getWidth(), area.getHeight(), 16, 16),
        Pen.PANEL);
  }

  private static void caption(Pen pen, Rectangle2D area, String text) {
    pen.write(text, area.getX() + 16, area.getY() + 26, 13, 0, Pen.MUTED);
  }

  /** The views in a row, each joined to its parent by an arch that grows with their distance. */
  private static void drawTree(Pen pen, RigCheck check) {
    int count = check.cameras().size();
    double step = Math.min((TREE.getWidth() - MARGIN) / count, 140);
    double left = TREE.getCenterX() - step * (count - 1) / 2;
    double baseline = TREE.getMaxY() - 54;
    double radius = Math.min(0.44 * step, 16);
    int longest =
        check.cameras().stream()
            .mapToInt(entry -> Math.abs(entry.viewIndex() - entry.parentIndex()))
            .reduce(2, Math::max);
    for (Entry entry : check.cameras()) {
      double from = left + step * entry.parentIndex();
      double to = left + step * entry.viewIndex();
      double top = baseline - 165 * Math.pow(Math.abs(to - from) / step / longest, 0.7);
      pen.stroke(
          new CubicCurve2D.Double(from, baseline, from, top, to, top, to, baseline),
          Pen.levelColour(entry.references().size()),
          Math.min(2, step / 6));
    }
    for (Entry entry : check.cameras()) {
      double x = left + step * entry.viewIndex();
      pen.badge(entry, new Point2D.Double(x, baseline), radius);
      if (step >= MIN_NAMED_STEP_PX) {
        double size = Math.min(13, step / 2.4);
        pen.write(
            pen.fitted(entry.view().name(), size, step - 2), x, baseline + 36, size, 0.5, Pen.INK);
      }
    }
  }
}
