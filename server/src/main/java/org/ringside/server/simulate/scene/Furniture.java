package org.ringside.server.simulate.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Lathe;
import org.ringside.server.simulate.trace.Noise;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Panel;
import org.ringside.server.simulate.trace.Pose;
import org.ringside.server.simulate.trace.Solid;

/** What the sets are furnished with. Each piece stands on its pose and faces along z. */
final class Furniture {
  private static final int[] BINDINGS = {
    0xa83028, 0x285878, 0xd8b868, 0x386848, 0xe8dcc0, 0x683858, 0xc86c30
  };

  private Furniture() {}

  static void addSofa(List<Solid> solids, Pose foot, Paint cover) {
    solids.addAll(Solid.box(foot, 1.6, 0.42, 0.75, cover));
    solids.addAll(Solid.box(foot.moved(0, 0, -0.3), 1.62, 0.85, 0.2, cover));
    for (int side = -1; side <= 1; side += 2) {
      solids.addAll(Solid.box(foot.moved(side * 0.88, 0, 0), 0.18, 0.6, 0.82, cover));
      Pose cushion = foot.moved(side * 0.5, 0.6, -0.1).pitched(-0.3);
      solids.add(
          new Solid(
              Lathe.egg(0.23, 0.2).flattened(0.4),
              cushion,
              Fabrics.hoops(0xe0d0a0, 0x406858, 0.07)));
    }
  }

  static void addTable(List<Solid> solids, Pose foot) {
    Paint wood = Finishes.boards(0xb89060, 0x98703c);
    solids.addAll(Solid.box(foot.moved(0, 0.7, 0), 0.95, 0.04, 0.6, wood));
    for (int leg = 0; leg < 4; leg++) {
      Pose corner = foot.moved(leg < 2 ? -0.42 : 0.42, 0, leg % 2 == 0 ? -0.25 : 0.25);
      solids.add(new Solid(Lathe.from(0, 0.014).line(0.7, 0.024), corner, wood));
    }
    Lathe vase = Lathe.from(0, 0.04).curve(0.1, 0.075).curve(0.2, 0.025).line(0.28, 0.035);
    solids.addAll(Solid.creased(vase, foot.moved(-0.2, 0.74, 0), Paint.plain(0x3c8888)));
    Pose book = foot.moved(0.2, 0.74, 0.05).turned(0.5);
    solids.addAll(
        Solid.box(book, 0.24, 0.035, 0.17, Fabrics.brocade(0xc83830, 0xf0d8a0, 0x302020, 30)));
  }

  /** An orange tree in a pot. */
  static void addTree(List<Solid> solids, Pose foot, int seed) {
    Lathe pot = Lathe.from(0, 0.14).line(0.05, 0.1).curve(0.36, 0.22).line(0.42, 0.25).lid();
    solids.add(new Solid(Lathe.egg(0.22, 0.02), foot.moved(0, 0.42, 0), Fabrics.cloth(0x403020)));
    solids.addAll(Solid.creased(pot, foot, Fabrics.brocade(0xe0e4ec, 0x2850a8, 0x80a0d8, 16)));
    solids.add(new Solid(Lathe.limb(1.2, 0.03, 0.02), foot, Fabrics.cloth(0x70502c)));
    for (int tuft = 0; tuft < 44; tuft++) {
      Vec3 out =
          new Vec3(Noise.cell(tuft, seed, 1), Noise.cell(tuft, seed, 2), Noise.cell(tuft, seed, 3))
              .normalised();
      boolean fruit = tuft % 3 == 0;
      Vec3 at = out.times(fruit ? 0.34 : 0.22);
      solids.add(
          new Solid(
              Lathe.ball(fruit ? 0.035 : 0.125),
              foot.moved(at.x(), 1.35 + at.y(), at.z()),
              fruit ? Paint.plain(0xff9820) : Finishes.clouded(0x143c20, 0x68a840, 22, tuft)));
    }
  }

  static void addLamp(List<Solid> solids, Pose foot) {
    Lathe stand = Lathe.from(0, 0.16).line(0.03, 0.012).line(1.45, 0.012);
    solids.add(new Solid(stand, foot, Paint.plain(0x383838)));
    solids.add(new Solid(Lathe.from(1.4, 0.22).line(1.7, 0.13), foot, Paint.plain(0xf8e0b0), 0.4));
  }

  static void addBookcase(List<Solid> solids, Pose foot, double width, int shelves, int seed) {
    double pitch = 0.42;
    Paint wood = Finishes.clouded(0x583420, 0x7c5030, 9, seed);
    solids.addAll(Solid.box(foot.moved(0, 0, -0.14), width, shelves * pitch, 0.02, wood));
    for (int side = -1; side <= 1; side += 2) {
      solids.addAll(
          Solid.box(foot.moved(side * width / 2, 0, 0), 0.06, shelves * pitch + 0.06, 0.34, wood));
    }
    for (int shelf = 0; shelf <= shelves; shelf++) {
      Pose board = foot.moved(0, shelf * pitch, 0);
      solids.addAll(Solid.box(board, width, 0.05, 0.32, wood));
      if (shelf < shelves) {
        addBooks(solids, board.moved(0, 0.05, 0), width - 0.08, seed * 10 + shelf);
      }
    }
  }

  private static void addBooks(List<Solid> solids, Pose board, double width, int seed) {
    double x = -width / 2;
    for (int book = 0; x < width / 2 - 0.11; book++) {
      double thickness = 0.08 + 0.03 * Noise.cell(book, seed, 1);
      double height = 0.28 + 0.05 * Noise.cell(book, seed, 2);
      int binding = BINDINGS[(int) ((Noise.cell(book, seed, 3) + 1) / 2 * BINDINGS.length)];
      Pose place = board.moved(x + thickness / 2, 0, 0.01 * Noise.cell(book, seed, 4));
      solids.addAll(Solid.box(place, thickness, height, 0.22, Fabrics.cloth(binding)));
      x += thickness;
    }
  }

  /** A picture or a pane in a frame, about the origin of {@code middle}, which lies on a wall. */
  static void addFramed(
      List<Solid> solids, Pose middle, Panel shape, Paint picture, double glow, Paint frame) {
    solids.add(new Solid(shape, middle.moved(0, 0, 0.02), picture, glow));
    for (int edge = 0; edge < 4; edge++) {
      double length = edge % 2 == 0 ? shape.width() : shape.height();
      double away = (edge % 2 == 0 ? shape.height() : shape.width()) / 2;
      Pose bar = middle.rolled(edge * Math.PI / 2).moved(0, away, 0.03 + 0.001 * edge);
      solids.addAll(Solid.box(bar, length + 0.14, 0.07, 0.06, frame));
    }
  }

  /** The four walls of a room about the y axis: on the floor, at their middles, facing inwards. */
  static List<Pose> walls(double width, double depth) {
    return IntStream.range(0, 4)
        .mapToObj(
            side ->
                Pose.at(0, 0, 0)
                    .turned(side * Math.PI / 2)
                    .moved(0, 0, -(side % 2 == 0 ? depth : width) / 2))
        .toList();
  }
}
