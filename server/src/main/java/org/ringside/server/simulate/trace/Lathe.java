package org.ringside.server.simulate.trace;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Vec3;

/**
 * A shape turned about the y axis, built from the bottom up. Along each section the squared radius
 * is a quadratic in y, so rays meet it in closed form.
 */
public final class Lathe implements Shape {
  /** From {@code bottom} to {@code top}, radius² = a y² + 2 b y + c. */
  private record Section(double bottom, double top, double a, double b, double c) {}

  private final Section[] sections;
  private final double top;
  private final double topRadius;
  private final double widest;
  private final double stretchZ;

  private Lathe(Section[] sections, double top, double topRadius, double widest, double stretchZ) {
    this.sections = sections;
    this.top = top;
    this.topRadius = topRadius;
    this.widest = widest;
    this.stretchZ = stretchZ;
  }

  public static Lathe from(double y, double radius) {
    return new Lathe(new Section[0], y, radius, radius, 1);
  }

  public static Lathe ball(double radius) {
    return egg(radius, radius);
  }

  public static Lathe egg(double radius, double halfHeight) {
    return from(-halfHeight, 0).curve(0, radius).curve(halfHeight, 0);
  }

  /** From y = 0 to {@code length}, with round ends beyond. */
  public static Lathe limb(double length, double startRadius, double endRadius) {
    return from(-startRadius, 0)
        .curve(0, startRadius)
        .line(length, endRadius)
        .curve(length + endRadius, 0);
  }

  /** Goes on up in a straight line. */
  public Lathe line(double y, double radius) {
    double slope = (radius - topRadius) / (y - top);
    double atZero = radius - slope * y;
    return with(new Section(top, y, slope * slope, slope * atZero, atZero * atZero), radius);
  }

  /** Goes on up along an ellipse that is upright at its wider end. */
  public Lathe curve(double y, double radius) {
    double wideY = radius > topRadius ? y : top;
    double wide = Math.max(radius, topRadius);
    double a = -Math.abs(radius * radius - topRadius * topRadius) / ((y - top) * (y - top));
    return with(new Section(top, y, a, -a * wideY, wide * wide + a * wideY * wideY), radius);
  }

  /** Closes the top with a flat lid. */
  public Lathe lid() {
    return line(top + 0.002, 0);
  }

  /** The same shape, only {@code share} as deep along z as it is wide. */
  public Lathe flattened(double share) {
    return new Lathe(sections, top, topRadius, widest, 1 / share);
  }

  /** Each section as a shape of its own. */
  List<Lathe> pieces() {
    return Arrays.stream(sections)
        .map(section -> new Lathe(new Section[] {section}, section.top, 0, widest, stretchZ))
        .toList();
  }

  private Lathe with(Section section, double radius) {
    Section[] more = Arrays.copyOf(sections, sections.length + 1);
    more[sections.length] = section;
    return new Lathe(more, section.top, radius, Math.max(widest, radius), stretchZ);
  }

  @Override
  public double hit(Vec3 origin, double dx, double dy, double dz) {
    double oy = origin.y();
    double oz = origin.z() * stretchZ;
    double sz = dz * stretchZ;
    // The ray's squared distance from the axis is a t² + 2 b t + c.
    double a = dx * dx + sz * sz;
    double b = origin.x() * dx + oz * sz;
    double c = origin.x() * origin.x() + oz * oz;
    double inside = b * b - a * (c - widest * widest);
    if (inside < 0) {
      return MISS;
    }
    // Only sections at the heights where the ray is inside the widest radius can be met.
    double rise = dy / a;
    double middle = oy - b * rise;
    double reach = Math.abs(rise) * Math.sqrt(inside) + 1e-9;
    double nearest = MISS;
    for (Section section : sections) {
      if (section.top < middle - reach || section.bottom > middle + reach) {
        continue;
      }
      double slope = section.a * oy + section.b;
      double qa = a - section.a * dy * dy;
      double qb = b - slope * dy;
      double discriminant = qb * qb - qa * (c - (slope + section.b) * oy - section.c);
      if (discriminant >= 0) {
        double root = Math.sqrt(discriminant);
        double scale = 1 / qa;
        nearest = nearer(nearest, (-qb - root) * scale, section, oy, dy);
        nearest = nearer(nearest, (root - qb) * scale, section, oy, dy);
      }
    }
    return nearest;
  }

  private static double nearer(double nearest, double t, Section section, double oy, double dy) {
    double y = oy + t * dy;
    return y >= section.bottom && y <= section.top && t > 0 && t < nearest ? t : nearest;
  }

  @Override
  public Vec3 normal(Vec3 point) {
    int index = 0;
    while (index < sections.length - 1 && point.y() > sections[index].top) {
      index++;
    }
    Section section = sections[index];
    return new Vec3(point.x(), -section.a * point.y() - section.b, point.z() * stretchZ * stretchZ);
  }

  @Override
  public Vec3 low() {
    return new Vec3(-widest, sections[0].bottom, -widest / stretchZ);
  }

  @Override
  public Vec3 high() {
    return new Vec3(widest, top, widest / stretchZ);
  }
}
