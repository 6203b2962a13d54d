package org.ringside.server.simulate.trace;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;

/** Everything still, as one camera sees it: traced once, and reused for each of its frames. */
final class Backdrop {
  private static final int FLOATS = 6;

  final Visibility visibility;
  final Picture picture;
  private final float[] light;
  private final float[] inBeam;
  private final int[] shadowCell;
  private final ShadowMap shadowGrid;

  Backdrop(Camera camera, List<Solid> stills, Shader shader) {
    visibility = new Visibility(new RayGrid(camera), stills);
    Size size = camera.size();
    light = new float[size.area() * FLOATS];
    inBeam = new float[size.area() * 3];
    shadowCell = new int[size.area()];
    shadowGrid = shader.stillShadows();
    Workers.forEach(
        size.height(),
        y -> {
          Lens lens = new Lens(visibility, shader);
          for (int x = 0; x < size.width(); x++) {
            trace(lens, x, y);
          }
        });
    picture = new Picture(size);
    Sensor.expose(picture, (x, y) -> true, (x, y) -> colour(y * size.width() + x, 1));
  }

  private void trace(Lens lens, int x, int y) {
    int i = y * visibility.rays.width + x;
    if (visibility.edgeOwner(x, y) == Visibility.NOTHING) {
      add(i, lens.centre(x, y), 1, true);
      return;
    }
    double largest = 0;
    for (int part = lens.split(x, y) - 1; part >= 0; part--) {
      double share = lens.share(part);
      if (share > 0) {
        add(i, lens.shade(part), share, share > largest);
        largest = Math.max(largest, share);
      }
    }
  }

  private void add(int i, Shade shade, double share, boolean catchesShadows) {
    add(i * FLOATS, shade.fill().times(share));
    add(i * FLOATS + 3, shade.key().times(share));
    if (catchesShadows) {
      shadowCell[i] = shadowGrid.cell(shade.inBeam().x(), shade.inBeam().y());
      inBeam[i * 3] = (float) shade.inBeam().x();
      inBeam[i * 3 + 1] = (float) shade.inBeam().y();
      inBeam[i * 3 + 2] = (float) shade.inBeam().z();
    }
  }

  private void add(int at, Colour colour) {
    light[at] += (float) colour.red();
    light[at + 1] += (float) colour.green();
    light[at + 2] += (float) colour.blue();
  }

  /** A quick test that never misses a moving shadow. */
  boolean shaded(int i, ShadowMap moving) {
    return moving.covers(shadowCell[i]);
  }

  /** The share of a pixel's key light that gets past the moving solids. */
  double lit(int i, ShadowMap moving) {
    return shaded(i, moving) ? moving.lit(inBeam[i * 3], inBeam[i * 3 + 1], inBeam[i * 3 + 2]) : 1;
  }

  Colour colour(int i, double lit) {
    int at = i * FLOATS;
    return new Colour(
        light[at] + light[at + 3] * lit,
        light[at + 1] + light[at + 4] * lit,
        light[at + 2] + light[at + 5] * lit);
  }
}
