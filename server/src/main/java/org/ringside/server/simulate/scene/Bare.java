package org.ringside.server.simulate.scene;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Colour;
import org.ringside.server.simulate.trace.Lathe;
import org.ringside.server.simulate.trace.Lighting;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Pose;
import org.ringside.server.simulate.trace.Scenery;
import org.ringside.server.simulate.trace.Solid;

/** A plaster sculpture with no texture at all, turning slowly in a photographer's studio. */
final class Bare implements Scene {
  private static final Paint PLASTER = Paint.plain(0xe0dcd4);
  private static final Vec3 TO_WINDOW = new Vec3(0.6, 0.6, 0.5).normalised();
  private static final Lathe JUG =
      Lathe.from(0, 0.3)
          .line(0.1, 0.22)
          .curve(0.62, 0.55)
          .curve(1.0, 0.2)
          .line(1.25, 0.15)
          .line(1.42, 0.28)
          .flattened(0.8);

  @Override
  public String name() {
    return "bare";
  }

  @Override
  public Mounting mounting() {
    return new CameraArc(new Size(640, 360), 700, 4.5, 1.7, 0.95, 5);
  }

  @Override
  public List<Solid> moving(double seconds, Tempo tempo) {
    Pose table = Pose.at(0, 0.3, 0).turned(0.5 * tempo.sway(seconds, 0.12, 1));
    List<Solid> solids = new ArrayList<>();
    solids.addAll(Solid.creased(JUG, table, PLASTER));
    solids.add(new Solid(Lathe.ball(0.3), table.moved(0.78, 0.3, 0.3), PLASTER));
    solids.add(new Solid(Lathe.from(0, 0.2).line(1.1, 0), table.moved(0.7, 0, -0.45), PLASTER));
    Pose block = table.moved(-0.8, 0, 0.2).turned(0.6);
    solids.addAll(Solid.box(block, 0.5, 0.62, 0.5, PLASTER));
    solids.add(
        new Solid(Lathe.limb(0.6, 0.05, 0.03), block.moved(0, 0.62, 0).rolled(0.2), PLASTER));
    return solids;
  }

  @Override
  public Scenery scenery() {
    Paint canvas = Finishes.clouded(0x505c68, 0x68747c, 1.5, 2);
    List<Solid> shell = Solid.box(Pose.at(0, 0, 2), 9, 5, 8.6, canvas);
    List<Solid> plinth =
        Solid.creased(Lathe.from(0, 1.25).line(0.298, 1.25).lid(), Pose.at(0, 0, 0), PLASTER);
    Camera key =
        CameraArc.spotlight(new Vec3(-3, 4.5, 4), new Vec3(0, 0.8, 0), new Size(256, 256), 190);
    Colour white = new Colour(1, 1, 1);
    Lighting.Fill fill =
        (point, normal) -> white.times(0.16 + 0.36 * Lighting.facing(normal, TO_WINDOW));
    return new Scenery(shell, plinth, new Lighting(key, white.times(0.65), fill));
  }
}
