package org.ringside.server.calibration.check;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Draws the plot's shapes and words. On a machine with no fonts it draws only the numbers. */
final class Pen {
  static final Color PAPER = new Color(0x10131a);
  static final Color PANEL = new Color(0x171b25);
  static final Color FAINT = new Color(0x232938);
  static final Color MUTED = new Color(0x8a93a8);
  static final Color INK = new Color(0xe9ecf3);

  private static final Logger LOG = Logger.getLogger(Pen.class.getName());
  private static final int[] LEVEL_COLOURS = {
    0xffc857, 0x4cc9f0, 0x7ae582, 0xf78fb3, 0xb79cff, 0xff9770
  };

  /** Each digit as a path through the points of a grid two wide and three high, read like text. */
  private static final String[] DIGIT_PATHS = {
    "01540", "15", "013245", "0132354", "02315", "102354", "104532", "015", "0154023", "320154"
  };

  private final Graphics2D graphics;
  private final boolean hasFonts;

  Pen(Graphics2D graphics) {
    this.graphics = graphics;
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    hasFonts = canWrite();
  }

  /** The colour of the views that have this many references. */
  static Color levelColour(int references) {
    return new Color(LEVEL_COLOURS[references % LEVEL_COLOURS.length]);
  }

  static Color faded(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  static Shape disc(Point2D centre, double radius) {
    return new Ellipse2D.Double(
        centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
  }

  void clip(Shape area) {
    graphics.setClip(area);
  }

  void fill(Shape shape, Paint paint) {
    graphics.setPaint(paint);
    graphics.fill(shape);
  }

  void stroke(Shape shape, Color colour, double width) {
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.setPaint(colour);
    graphics.draw(shape);
  }

  /** One line, from (x, y) on its baseline; {@code anchor} is 0 for its start and 1 for its end. */
  void write(String text, double x, double y, double size, double anchor, Color colour) {
    if (hasFonts) {
      Shape outline = outline(text, size);
      double start = x - anchor * outline.getBounds2D().getMaxX();
      fill(AffineTransform.getTranslateInstance(start, y).createTransformedShape(outline), colour);
    }
  }

  /** The text, cut short if it is wider than {@code width}. */
  String fitted(String text, double size, double width) {
    String shown = text;
    for (int length = text.length() - 1; hasFonts && length > 0; length--) {
      if (outline(shown, size).getBounds2D().getMaxX() <= width) {
        break;
      }
      shown = text.substring(0, length) + "…";
    }
    return shown;
  }

  /** A view's node number on a disc of its level's colour. */
  void badge(RigCheck.Entry entry, Point2D centre, double radius) {
    fill(disc(centre, radius), levelColour(entry.references().size()));
    String digits = Integer.toString(entry.node());
    double size = radius * (digits.length() < 3 ? 1.15 : 0.8);
    if (hasFonts) {
      write(digits, centre.getX(), centre.getY() + 0.36 * size, size, 0.5, PAPER);
      return;
    }
    double unit = 0.4 * size;
    Path2D path = new Path2D.Double();
    for (int i = 0; i < digits.length(); i++) {
      double left = centre.getX() + unit * (1.6 * i - 0.8 * digits.length() + 0.3);
      String points = DIGIT_PATHS[digits.charAt(i) - '0'];
      for (int step = 0; step < points.length(); step++) {
        int point = points.charAt(step) - '0';
        double x = left + unit * (point % 2);
        double y = centre.getY() + unit * ((point >> 1) - 1);
        if (step == 0) {
          path.moveTo(x, y);
        }
        path.lineTo(x, y);
      }
    }
    stroke(path, PAPER, 0.3 * unit);
  }

  private Shape outline(String text, double size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 1)
        .deriveFont((float) size)
        .createGlyphVector(new FontRenderContext(null, true, true), text)
        .getOutline();
  }

  /** Without fonts or their libraries, a JDK fails in one of several ways. */
  private boolean canWrite() {
    try {
      return !outline("0", 12).getBounds2D().isEmpty();
    } catch (RuntimeException | LinkageError | InternalError e) {
      LOG.log(Level.FINE, "fonts failed", e);
      LOG.warning("Java finds no fonts, so the plot has no names. Install fontconfig and a font.");
      return false;
    }
  }
}
