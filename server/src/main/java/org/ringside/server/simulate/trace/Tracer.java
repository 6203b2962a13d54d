package org.ringside.server.simulate.trace;

import java.util.List;
import java.util.function.LongFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** A ray tracer for still scenery with moving solids in it. Safe for several threads. */
public final class Tracer {
  /** Backdrops take 60 bytes a pixel, so this many pixels are about 180 MB. */
  private static final int CACHED_PIXELS = 3_000_000;

  private static final int CACHED_MOMENTS = 4;

  /** A picture and its depth at each pixel's centre. */
  public record Frame(Picture colour, DepthMap depth) {}

  private record Moment(List<Solid> solids, ShadowMap shadows) {}

  private final List<Solid> stills;
  private final Shader shader;
  private final Recent<Camera, Backdrop> backdrops;
  private final Recent<Long, Moment> moments;

  /** {@code moving} gives the moving solids of each frame. */
  public Tracer(Scenery scenery, LongFunction<List<Solid>> moving) {
    RayGrid lightRays = new RayGrid(scenery.lighting().key());
    stills = scenery.solids();
    shader = new Shader(scenery.lighting(), new ShadowMap(lightRays, scenery.props()));
    backdrops = new Recent<>(camera -> new Backdrop(camera, stills, shader));
    moments =
        new Recent<>(
            frame -> {
              List<Solid> solids = moving.apply(frame);
              return new Moment(solids, new ShadowMap(lightRays, solids));
            });
  }

  /** How many cameras of this size can take turns without their backdrops being traced again. */
  public static int camerasKept(Size size) {
    return Math.max(2, CACHED_PIXELS / size.area());
  }

  public Frame trace(Camera camera, long frame) {
    Moment moment = moments.get(frame, CACHED_MOMENTS);
    Backdrop backdrop = backdrops.get(camera, camerasKept(camera.size()));
    Exposure exposure = new Exposure(backdrop, moment.solids, moment.shadows, shader);
    return new Frame(exposure.colour(), exposure.depth());
  }

  /** For each pixel's centre, which figure it sees, counted from 1; 0 for the scenery. */
  public byte[] labels(Camera camera, List<List<Solid>> figures) {
    Visibility visible = backdrops.get(camera, camerasKept(camera.size())).visibility;
    byte[] labels = new byte[camera.size().area()];
    for (int figure = 0; figure < figures.size(); figure++) {
      int first = visible.solids.size();
      visible = new Visibility(visible, figures.get(figure));
      for (int i = 0; i < labels.length; i++) {
        labels[i] = visible.seen[i] >= first ? (byte) (figure + 1) : labels[i];
      }
    }
    return labels;
  }

  /** The scenery alone. */
  public Picture stillPicture(Camera camera) {
    return backdrops.get(camera, camerasKept(camera.size())).picture.copy();
  }

  /** The depth of the scenery alone. */
  public DepthMap stillDepth(Camera camera) {
    return new Visibility(new RayGrid(camera), stills).depth;
  }
}
