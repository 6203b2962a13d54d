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

/** A furnished room whose walls and ceiling are bare, round a cluster of 360° cameras. */
final class Lounge implements Scene {
  private static final double WIDTH = 6;
  private static final double DEPTH = 5;
  private static final double HEIGHT = 2.8;
  private static final Vec3 WINDOW = new Vec3(0.6, 1.6, -DEPTH / 2);
  private static final Vec3 TO_LIGHT = new Vec3(0.45, 0.7, -0.55).normalised();

  private final Costume visitor = Costume.visitor();
  private final Dance dance = new Dance(7, -0.9, -1.6, 0.3, 0, 0.05);

  @Override
  public String name() {
    return "lounge";
  }

  @Override
  public Mounting mounting() {
    return new CameraCluster(new Size(512, 256), 0.22, 1.4);
  }

  @Override
  public List<Solid> moving(double seconds, Tempo tempo) {
    return visitor.on(dance.at(seconds, tempo));
  }

  @Override
  public Scenery scenery() {
    List<Solid> shell = new ArrayList<>();
    shell.addAll(Solid.box(Pose.at(0, -0.01, 0), WIDTH, HEIGHT, DEPTH, Paint.plain(0xdcd6c8)));
    Pose floor = Pose.at(0, 0, 0).pitched(Math.PI / 2);
    shell.add(new Solid(new Panel(WIDTH, DEPTH), floor, Finishes.boards(0xb89870, 0x94744c)));
    Paint white = Paint.plain(0xf4f4f0);
    shell.add(new Solid(new Panel(WIDTH, DEPTH), floor.moved(0, 0, 0.02 - HEIGHT), white, 0.15));
    List<Pose> walls = Furniture.walls(WIDTH, DEPTH);
    for (int side = 0; side < walls.size(); side++) {
      shell.addAll(Solid.box(walls.get(side), side % 2 == 0 ? WIDTH : DEPTH, 0.1, 0.04, white));
    }
    Pose window = walls.get(0).moved(WINDOW.x(), WINDOW.y(), 0);
    Furniture.addFramed(shell, window, new Panel(1.6, 1.2), Paint.plain(0xd8e8ff), 0.6, white);
    Pose door = walls.get(1).moved(1.2, 1, 0);
    Furniture.addFramed(shell, door, new Panel(0.85, 2), Paint.plain(0x98a8a0), 0, white);
    Pose picture = walls.get(2).moved(0.2, 1.65, 0);
    Furniture.addFramed(
        shell, picture, new Panel(1, 0.65), Finishes.painting(1), 0, Paint.plain(0x303030));

    List<Solid> props = new ArrayList<>();
    Furniture.addSofa(
        props, walls.get(2).moved(0.2, 0, 0.5), Finishes.clouded(0x4c6484, 0x587090, 20, 4));
    Furniture.addTable(props, Pose.at(1.5, 0, -1).turned(0.5));
    Furniture.addLamp(props, walls.get(2).moved(1.7, 0, 0.45));
    Furniture.addBookcase(props, walls.get(3).moved(0.7, 0, 0.18), 1.2, 4, 1);
    Furniture.addTree(props, walls.get(1).moved(-1.2, 0, 0.55), 4);
    Camera key =
        CameraArc.spotlight(new Vec3(1, 7, -1.5), new Vec3(0, 0, 0), new Size(320, 320), 230);
    return new Scenery(shell, props, new Lighting(key, new Colour(0.36, 0.34, 0.3), Lounge::fill));
  }

  private static Colour fill(Vec3 point, Vec3 normal) {
    double daylight = 0.75 + 0.45 / (1 + 0.3 * point.distanceTo(WINDOW));
    return new Colour(0.95, 0.97, 1)
        .times(daylight * (0.45 + 0.4 * Lighting.facing(normal, TO_LIGHT)));
  }
}
