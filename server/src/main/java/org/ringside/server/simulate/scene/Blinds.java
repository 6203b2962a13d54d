package org.ringside.server.simulate.scene;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Colour;
import org.ringside.server.simulate.trace.Lighting;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Panel;
import org.ringside.server.simulate.trace.Pose;
import org.ringside.server.simulate.trace.Scenery;
import org.ringside.server.simulate.trace.Solid;

/** A living room with plain walls and slatted blinds, seen from close by and from far apart. */
final class Blinds implements Scene {
  private static final double BACK_Z = -1.6;
  private static final double SLAT_PITCH = 0.05;
  private static final Vec3 WINDOW = new Vec3(-0.3, 1.6, BACK_Z);
  private static final Vec3 TO_CEILING = new Vec3(0.45, 0.8, 0.4).normalised();

  private final Costume visitor = Costume.visitor();
  private final Dance dance = new Dance(7, 0.55, -0.25, 0.3, 0, 0.05);

  @Override
  public String name() {
    return "blinds";
  }

  @Override
  public Mounting mounting() {
    return new CameraArc(new Size(900, 600), 800, 3, 1.45, 1.05, 7);
  }

  @Override
  public List<Solid> moving(double seconds, Tempo tempo) {
    return visitor.on(dance.at(seconds, tempo));
  }

  @Override
  public Scenery scenery() {
    List<Solid> shell = new ArrayList<>();
    shell.addAll(Solid.box(Pose.at(0, -0.01, BACK_Z + 2.75), 5.2, 2.7, 5.5, Paint.plain(0xdcd6c8)));
    Pose floor = Pose.at(0, 0, BACK_Z + 2.75).pitched(Math.PI / 2);
    shell.add(new Solid(new Panel(5.2, 5.5), floor, Finishes.clouded(0x847c74, 0x988c80, 14, 3)));
    Paint white = Paint.plain(0xf0f0ec);
    shell.addAll(Solid.box(Pose.at(0, 0, BACK_Z), 5.2, 0.1, 0.04, white));
    addWindow(shell, -1.1, white, false);
    addWindow(shell, 0.75, white, true);

    List<Solid> props = new ArrayList<>();
    Furniture.addSofa(
        props, Pose.at(-1.1, 0, BACK_Z + 0.6), Finishes.clouded(0x8c4c3c, 0x985844, 20, 4));
    Furniture.addTable(props, Pose.at(-0.35, 0, 1.0).turned(0.2));
    Furniture.addLamp(props, Pose.at(1.9, 0, BACK_Z + 0.5));
    Camera key =
        CameraArc.spotlight(new Vec3(1.5, 3.6, 4.5), new Vec3(0, 0.8, 0), new Size(320, 256), 190);
    return new Scenery(shell, props, new Lighting(key, new Colour(0.42, 0.39, 0.34), Blinds::fill));
  }

  private static Colour fill(Vec3 point, Vec3 normal) {
    double daylight = 0.75 + 0.45 / (1 + 0.3 * point.distanceTo(WINDOW));
    return new Colour(0.95, 0.97, 1)
        .times(daylight * (0.26 + 0.36 * Lighting.facing(normal, TO_CEILING)));
  }

  /** Upright slats repeat along the cameras' baseline and level ones run with it: both mislead. */
  private static void addWindow(List<Solid> solids, double x, Paint white, boolean upright) {
    double side = 1.2;
    Pose middle = Pose.at(x, 1.6, BACK_Z + 0.01);
    solids.add(new Solid(new Panel(side, side), middle, Paint.plain(0xd8e8ff), 0.6));
    for (int edge = 0; edge < 4; edge++) {
      Pose bar = middle.rolled(edge * Math.PI / 2).moved(0, side / 2, 0.05 + 0.001 * edge);
      solids.addAll(Solid.box(bar, side + 0.1, 0.05, 0.1, white));
    }
    Pose blind = middle.moved(0, 0, 0.06).rolled(upright ? Math.PI / 2 : 0);
    Paint slat = Paint.plain(0xb8b0a0);
    for (int index = 0; index < Math.round(side / SLAT_PITCH); index++) {
      Pose pose = blind.moved(0, (index + 0.5) * SLAT_PITCH - side / 2, 0).pitched(-0.4);
      solids.add(new Solid(new Panel(side, 0.7 * SLAT_PITCH), pose, slat));
    }
  }
}
