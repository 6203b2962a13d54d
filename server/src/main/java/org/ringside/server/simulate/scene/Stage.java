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

/** Five dancers on a theatre's stage, before a moonlit terrace. */
final class Stage implements Scene {
  private static final double BACK_Z = -3.1;
  private static final double TERRACE_Z = -2.45;
  private static final double CURTAIN_Z = -1.0;
  private static final double HALF_WIDTH = 5.2;
  private static final Colour HOUSE_LIGHT = new Colour(0.075, 0.07, 0.11);
  private static final Colour AMBER = new Colour(0.62, 0.36, 0.17);
  private static final Colour BLUE = new Colour(0.16, 0.3, 0.7);
  private static final Vec3 TO_AMBER = new Vec3(0.85, 0.05, 0.5).normalised();
  private static final Vec3 TO_BLUE = new Vec3(-0.85, 0.3, -0.35).normalised();

  private record Dancer(Costume costume, Dance dance) {}

  private final List<Dancer> dancers =
      List.of(
          new Dancer(Costume.harlequin(), new Dance(1, -1.55, -0.1, 0.22, 0, 0.42)),
          new Dancer(Costume.ringmaster(), new Dance(2, -0.85, -1.3, 0.3, 0, 0.3)),
          new Dancer(Costume.flamenco(), new Dance(3, 0, 0.05, 0.22, 0.21, 0.08)),
          new Dancer(Costume.pierrot(), new Dance(4, 0.85, -1.3, 0.35, 0, 0.36)),
          new Dancer(Costume.ballerina(), new Dance(5, 1.55, -0.1, 0.22, 0, 0.4)));

  @Override
  public String name() {
    return "stage";
  }

  @Override
  public Mounting mounting() {
    return new CameraArc(new Size(640, 360), 600, 4.5, 1.6, 1.05, 5);
  }

  @Override
  public List<Solid> moving(double seconds, Tempo tempo) {
    return figures(seconds, tempo).stream().flatMap(List::stream).toList();
  }

  @Override
  public List<List<Solid>> figures(double seconds, Tempo tempo) {
    return dancers.stream()
        .map(dancer -> dancer.costume.on(dancer.dance.at(seconds, tempo)))
        .toList();
  }

  @Override
  public Scenery scenery() {
    List<Solid> shell = new ArrayList<>();
    List<Solid> props = new ArrayList<>();
    Paint hall = Finishes.clouded(0x381420, 0x682430, 3, 1);
    shell.addAll(Solid.box(Pose.at(0, -0.1, 2), 2 * HALF_WIDTH, 6.5, 11, hall));
    Pose floor = Pose.at(0, 0, 2).pitched(Math.PI / 2);
    shell.add(new Solid(new Panel(2 * HALF_WIDTH, 11), floor, Finishes.boards(0xd8a468, 0x7c4828)));
    Panel cloth = new Panel(2 * HALF_WIDTH, 2 * NightCloth.MIDDLE);
    shell.add(new Solid(cloth, Pose.at(0, NightCloth.MIDDLE, BACK_Z), new NightCloth(), 0.5));
    addValance(shell);
    addLanterns(shell);
    addBalustrade(props);
    for (int side = -1; side <= 1; side += 2) {
      addCurtain(shell, side);
      addColumn(props, side * 2.05, side);
      Furniture.addTree(props, Pose.at(side * 2.55, 0, -1.75), side + 5);
    }
    Camera key =
        CameraArc.spotlight(new Vec3(-2, 5.2, 5), new Vec3(0, 0.75, -0.6), new Size(400, 240), 340);
    return new Scenery(shell, props, new Lighting(key, new Colour(0.98, 0.88, 0.74), Stage::fill));
  }

  private static Colour fill(Vec3 point, Vec3 normal) {
    return HOUSE_LIGHT
        .plus(AMBER.times(Lighting.facing(normal, TO_AMBER)))
        .plus(BLUE.times(Lighting.facing(normal, TO_BLUE)))
        .times(1.1 / (1 + 0.04 * point.x() * point.x()));
  }

  /** Folds that are drawn aside to a tie, before others that hang straight out to the wall. */
  private static void addCurtain(List<Solid> solids, int side) {
    Vec3 across = new Vec3(1, 0, 0);
    for (int fold = 0; fold < 7; fold++) {
      double z = CURTAIN_Z + 0.1 + 0.03 * Noise.cell(fold, side, 1);
      Vec3 tie = new Vec3(side * (2.72 + 0.035 * fold), 0.95, z);
      Vec3 rail = new Vec3(side * (1.75 + 0.2 * fold), 3.6, z);
      Vec3 hem = new Vec3(side * (2.6 + 0.085 * fold), 0, z);
      Lathe upper = Lathe.from(-0.03, 0.035).curve(1.5, 0.105).line(3.1, 0.13);
      Lathe lower = Lathe.from(-0.05, 0.065).curve(0.99, 0.035);
      solids.add(
          new Solid(upper, Pose.between(tie, rail, across), Finishes.velvet(-1, fold + side * 9)));
      solids.add(new Solid(lower, Pose.between(hem, tie, across), Finishes.velvet(0.14, fold)));
    }
    Paint cord = Fabrics.hoops(0xe8b850, 0x906420, 0.03);
    Pose knot = Pose.at(side * 2.825, 0.95, CURTAIN_Z + 0.1);
    solids.add(new Solid(Lathe.egg(0.175, 0.05).flattened(0.6), knot, cord));
    double x = 3.02;
    for (int fold = 0; x < HALF_WIDTH; fold++) {
      double radius = 0.1 + 0.035 * Noise.cell(fold, side, 2);
      Pose foot = Pose.at(side * x, 0, CURTAIN_Z + 0.03 * Noise.cell(fold, side, 3));
      Lathe hanging = Lathe.from(0, radius).line(6, radius * 0.9);
      solids.add(new Solid(hanging, foot, Finishes.velvet(0.14, 40 * side + fold)));
      x += 1.25 * radius;
    }
  }

  private static void addValance(List<Solid> solids) {
    Paint cord = Fabrics.hoops(0xe8b850, 0x906420, 0.03);
    Lathe tassel = Lathe.from(-0.2, 0.04).curve(-0.06, 0.012).line(0.2, 0.01);
    for (int swag = -4; swag <= 4; swag++) {
      Pose middle = Pose.at(swag * 1.1, 2.74, CURTAIN_Z + 0.28);
      solids.add(new Solid(Lathe.egg(0.665, 0.415).flattened(0.04), middle, cord));
      for (int fold = 0; fold < 4; fold++) {
        Lathe drape = Lathe.egg(0.64 - 0.05 * fold, 0.38 - 0.075 * fold).flattened(0.1);
        Pose hung = middle.moved(0, 0, 0.02 + 0.035 * fold);
        solids.add(new Solid(drape, hung, Finishes.velvet(-1, 5 * swag + fold)));
      }
      solids.add(new Solid(tassel, middle.moved(0.55, -0.22, 0.08), cord));
    }
    Pose border = Pose.at(0, 4.4, CURTAIN_Z + 0.27);
    solids.add(new Solid(new Panel(2 * HALF_WIDTH, 3.6), border, Finishes.velvet(-9, 3)));
  }

  private static void addLanterns(List<Solid> solids) {
    int[] papers = {0xffb050, 0xff7858, 0xffe090, 0x78d8c8, 0xff90b0};
    Paint wire = Paint.plain(0x383040);
    for (int lantern = 0; lantern < 8; lantern++) {
      Pose pose =
          Pose.at(
              -2.75 + 0.74 * lantern + (lantern > 4 ? 0.5 : 0),
              2.2 + 0.14 * Noise.cell(lantern, 4, 1),
              -2.0 + 0.25 * Noise.cell(lantern, 4, 2));
      Paint ribs = Fabrics.hoops(papers[lantern % papers.length], 0xe89860, 0.045);
      Paint paper = spot -> ribs.at(spot).times(1 - 60 * spot.y() * spot.y());
      solids.add(new Solid(Lathe.egg(0.115, 0.1), pose, paper, 0.85));
      solids.add(new Solid(Lathe.from(0.09, 0.04).line(0.125, 0.009).line(4, 0.009), pose, wire));
    }
  }

  private static void addBalustrade(List<Solid> solids) {
    double length = 2 * HALF_WIDTH;
    solids.addAll(Solid.box(Pose.at(0, 0, TERRACE_Z), length, 0.12, 0.7, Finishes.marble(1)));
    solids.addAll(Solid.box(Pose.at(0, 0.72, TERRACE_Z), length, 0.08, 0.2, Finishes.marble(2)));
    Lathe baluster =
        Lathe.from(0.12, 0.07)
            .line(0.19, 0.035)
            .curve(0.31, 0.075)
            .curve(0.47, 0.04)
            .line(0.64, 0.028)
            .line(0.72, 0.065);
    for (int post = -17; post <= 17; post++) {
      solids.addAll(
          Solid.creased(baluster, Pose.at(post * 0.29, 0, TERRACE_Z), Finishes.marble(post)));
    }
  }

  private static void addColumn(List<Solid> solids, double x, int seed) {
    Pose foot = Pose.at(x, 0.12, TERRACE_Z + 0.08);
    solids.addAll(Solid.box(foot, 0.44, 0.74, 0.44, Finishes.marble(seed + 30)));
    Lathe shaft = Lathe.from(0.74, 0.17).curve(0.79, 0.205).curve(0.85, 0.16).line(6, 0.12);
    solids.addAll(Solid.creased(shaft, foot, Fabrics.pleated(Finishes.marble(seed + 40))));
  }
}
