package org.ringside.server.simulate.scene;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Colour;
import org.ringside.server.simulate.trace.Lathe;
import org.ringside.server.simulate.trace.Lighting;
import org.ringside.server.simulate.trace.Noise;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Panel;
import org.ringside.server.simulate.trace.Pose;
import org.ringside.server.simulate.trace.Scenery;
import org.ringside.server.simulate.trace.Solid;

/** Three dancers in a panelled salon at dusk, round a cluster of 360° cameras. */
final class Room implements Scene {
  private static final double WIDTH = 7.2;
  private static final double DEPTH = 6.4;
  private static final double HEIGHT = 3.1;
  private static final double DADO = 0.95;
  private static final Vec3 CHANDELIER = new Vec3(0, 2.3, 0);
  private static final Paint GILT = Finishes.clouded(0xa87828, 0xf0cc70, 16, 5);
  private static final Paint IVORY = Finishes.clouded(0xd8ccb0, 0xf4ecd8, 8, 6);

  private record Dancer(Costume costume, Dance dance, Pose floor) {}

  private final List<Dancer> dancers =
      List.of(
          dancer(Costume.flamenco(), new Dance(3, 0, -2.05, 0.3, 0.21, 0.08), 0.1),
          dancer(Costume.harlequin(), new Dance(1, 0, -2.2, 0.3, 0, 0.3), 1.75),
          dancer(Costume.pierrot(), new Dance(4, 0, -2.2, 0.3, 0, 0.25), -1.9));

  private static Dancer dancer(Costume costume, Dance dance, double bearingRadians) {
    return new Dancer(costume, dance, Pose.at(0, 0, 0).turned(bearingRadians));
  }

  @Override
  public String name() {
    return "room";
  }

  @Override
  public Mounting mounting() {
    return new CameraCluster(new Size(1024, 512), 0.25, 1.5);
  }

  @Override
  public List<Solid> moving(double seconds, Tempo tempo) {
    return dancers.stream()
        .flatMap(
            dancer ->
                dancer.costume.on(dancer.dance.at(seconds, tempo)).stream()
                    .map(solid -> solid.carriedBy(dancer.floor)))
        .toList();
  }

  @Override
  public Scenery scenery() {
    List<Solid> shell = new ArrayList<>();
    List<Solid> props = new ArrayList<>();
    List<Pose> walls = Furniture.walls(WIDTH, DEPTH);
    for (int side = 0; side < walls.size(); side++) {
      addWall(shell, walls.get(side), side % 2 == 0 ? WIDTH : DEPTH, side);
    }
    addFloorAndCeiling(shell);
    addWindows(shell, walls.get(0));
    addHearth(shell, walls.get(1));
    for (int side = -1; side <= 1; side += 2) {
      Furniture.addBookcase(shell, walls.get(3).moved(side * 1.5, 0, 0.2), 1.7, 6, side + 2);
      Furniture.addTree(props, walls.get(0).moved(side * 2.95, 0, 0.7), side + 5);
      Furniture.addLamp(props, walls.get(2).moved(side * 1.45, 0, 0.45));
      addPainting(shell, walls.get(2).moved(side * 2.4, 1.9, 0), 0.9, 1.1, side + 1);
    }
    addPainting(shell, walls.get(2).moved(0, 1.9, 0), 1.9, 1.1, 1);
    addPainting(shell, walls.get(3).moved(0, 1.8, 0), 0.7, 0.9, 2);
    Furniture.addSofa(
        props, walls.get(2).moved(0, 0, 0.55), Fabrics.brocade(0xa82c34, 0xc8503c, 0xe8b868, 9));
    Furniture.addTable(props, walls.get(2).moved(0.2, 0, 1.5).turned(0.1));
    Camera key =
        CameraArc.spotlight(new Vec3(0.8, 8, 1.4), new Vec3(0, 0, 0), new Size(400, 400), 300);
    return new Scenery(shell, props, new Lighting(key, new Colour(0.5, 0.44, 0.34), Room::fill));
  }

  private static Colour fill(Vec3 point, Vec3 normal) {
    Vec3 toLamp = CHANDELIER.minus(point);
    double glow = Lighting.facing(normal, toLamp.normalised()) / (1 + 0.05 * toLamp.dot(toLamp));
    return new Colour(0.24, 0.25, 0.3).plus(new Colour(0.85, 0.74, 0.56).times(glow));
  }

  private static void addWall(List<Solid> solids, Pose wall, double length, int seed) {
    Paint damask = Fabrics.brocade(0x2c7078, 0x3c8888, 0x88b498, 5.5);
    Paint paper = spot -> damask.at(spot.moved(seed * 9, 0));
    solids.add(new Solid(new Panel(length, HEIGHT), wall.moved(0, HEIGHT / 2, 0), paper));
    Paint oak = Finishes.boards(0xb07c48, 0x6c4024);
    Paint wainscot = spot -> oak.at(spot.moved(seed * 9, 0));
    solids.add(new Solid(new Panel(length, DADO), wall.moved(0, DADO / 2, 0.02), wainscot));
    solids.addAll(Solid.box(wall.moved(0, DADO, 0), length, 0.07, 0.1, IVORY));
    solids.addAll(Solid.box(wall.moved(0, HEIGHT - 0.2, 0), length, 0.2, 0.16, IVORY));
  }

  private static void addFloorAndCeiling(List<Solid> solids) {
    Pose floor = Pose.at(0, 0, 0).pitched(Math.PI / 2);
    solids.add(new Solid(new Panel(WIDTH, DEPTH), floor, Finishes.boards(0xd8a468, 0x8c5430)));
    Paint border = Fabrics.brocade(0x283868, 0xc89848, 0xe8d8b0, 11);
    Paint field = Fabrics.brocade(0x982830, 0x702038, 0xe0b070, 7);
    solids.add(new Solid(new Panel(3.2, 2.6), floor.moved(0, 0, -0.004), border));
    solids.add(new Solid(new Panel(2.6, 2.0), floor.moved(0, 0, -0.006), field));
    Paint sky = Finishes.clouded(0x88acd8, 0xf8ecdc, 2.2, 8);
    Paint fresco = spot -> sky.at(spot).times(1 + 0.2 * spot.mottle(14, 2, 3));
    solids.add(new Solid(new Panel(WIDTH, DEPTH), floor.moved(0, 0, -HEIGHT), fresco, 0.15));
    Paint beam = Finishes.clouded(0x6c4428, 0x9c6c40, 7, 2);
    for (int side = -1; side <= 1; side += 2) {
      solids.addAll(Solid.box(Pose.at(side * 1.5, HEIGHT - 0.14, 0), 0.18, 0.14, DEPTH, beam));
      solids.addAll(Solid.box(Pose.at(0, HEIGHT - 0.12, side * 1.35), WIDTH, 0.12, 0.18, beam));
      for (int end = -1; end <= 1; end += 2) {
        Pose hook = Pose.at(side * 1.5, HEIGHT - 0.42, end * 1.35);
        Paint ribs = Fabrics.hoops(side == end ? 0xffc070 : 0xffe098, 0xe88850, 0.06);
        solids.add(new Solid(Lathe.egg(0.17, 0.14), hook, ribs, 0.6));
        solids.add(
            new Solid(Lathe.from(0.12, 0.05).line(0.16, 0.012).line(0.3, 0.012), hook, GILT));
      }
    }
  }

  private static void addWindows(List<Solid> solids, Pose wall) {
    Paint night = new NightCloth();
    for (int window = -1; window <= 1; window++) {
      double x = window * 1.75;
      Pose middle = wall.moved(x, 1.9, 0);
      Paint view = spot -> night.at(spot.moved(x + 0.7, 1.7 - NightCloth.MIDDLE));
      Furniture.addFramed(solids, middle, new Panel(1.1, 1.6), view, 0.7, IVORY);
      solids.addAll(Solid.box(middle.moved(0, -0.8, 0.03), 0.04, 1.6, 0.04, IVORY));
      solids.addAll(Solid.box(middle.moved(0, 0.25, 0.03), 1.1, 0.04, 0.042, IVORY));
    }
    for (int fold = 0; fold < 12; fold++) {
      int curtain = fold / 3;
      Pose hem = wall.moved((curtain - 1.5) * 1.75 + (fold % 3 - 1) * 0.14, 0, 0.14);
      solids.add(new Solid(Lathe.from(0, 0.1).line(2.9, 0.085), hem, Finishes.velvet(0.14, fold)));
    }
  }

  private static void addHearth(List<Solid> solids, Pose wall) {
    for (int side = -1; side <= 1; side += 2) {
      solids.addAll(
          Solid.box(wall.moved(side * 0.7, 0, 0.2), 0.3, 1.1, 0.4, Finishes.marble(side)));
      addPainting(solids, wall.moved(side * 2.05, 1.9, 0), 1.0, 0.8, side + 4);
    }
    solids.addAll(Solid.box(wall.moved(0, 1.1, 0.24), 1.9, 0.16, 0.48, Finishes.marble(3)));
    Colour soot = Colour.of(0x281814);
    Colour flame = Colour.of(0xffa030);
    Paint fire =
        spot ->
            soot.mix(
                flame,
                Noise.ease(0.5 * spot.noise(12, 4, 0, 1) - 1.8 * spot.y() - Math.abs(spot.x())));
    solids.add(new Solid(new Panel(1.1, 1.1), wall.moved(0, 0.55, 0.08), fire, 0.8));
    addPainting(solids, wall.moved(0, 2.05, 0), 1.3, 0.9, 7);
  }

  private static void addPainting(
      List<Solid> solids, Pose middle, double width, double height, int seed) {
    Furniture.addFramed(
        solids, middle, new Panel(width, height), Finishes.painting(seed), 0.1, GILT);
  }
}
