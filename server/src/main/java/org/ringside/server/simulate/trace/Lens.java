package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Vec3;

/**
 * Shares a pixel on an edge among the solids that meet there, by rays spread like the blur of a
 * lens and a sensor's cell together. Each solid is then shaded once. Not for several threads.
 */
final class Lens {
  /** The standard deviation of the blur. */
  static final double BLUR_PX = 0.45;

  private static final int RAYS = 16;
  private static final int NEIGHBOURS = 9;
  private static final double[] OFFSET_X = new double[RAYS];
  private static final double[] OFFSET_Y = new double[RAYS];

  static {
    // A sunflower spiral with a Gaussian's density, in opposite pairs so that it is centred.
    for (int ray = 0; ray < RAYS; ray++) {
      int pair = ray / 2;
      double radius = BLUR_PX * Math.sqrt(-2 * Math.log(1 - (2 * pair + 1.0) / RAYS));
      double angle = 0.2 + Math.PI * (pair * (3 - Math.sqrt(5)) / 2 + ray % 2);
      OFFSET_X[ray] = radius * Math.cos(angle);
      OFFSET_Y[ray] = radius * Math.sin(angle);
    }
  }

  private final Visibility visibility;
  private final Shader shader;
  private final int[] solids = new int[NEIGHBOURS];
  private final int[] hits = new int[NEIGHBOURS];
  private final int[] innermostRay = new int[NEIGHBOURS];
  private final double[] u = new double[RAYS];
  private final double[] v = new double[RAYS];
  private final double[] w = new double[RAYS];
  private final double[] depth = new double[RAYS];
  private final int[] winner = new int[RAYS];
  private int partCount;
  private int totalHits;
  private int x;
  private int y;

  Lens(Visibility visibility, Shader shader) {
    this.visibility = visibility;
    this.shader = shader;
  }

  /** Shades what the centre of a pixel sees. */
  Shade centre(int x, int y) {
    RayGrid rays = visibility.rays;
    int i = y * rays.width + x;
    if (visibility.seen[i] == Visibility.NOTHING) {
      return Shade.DARK;
    }
    SeenSolid solid = visibility.solids.get(visibility.seen[i]);
    double z = 1.0 / visibility.depth.inverseDepth()[i];
    return shader.shade(solid, rays.ray(i), z, rays, x, y);
  }

  /** Splits a pixel into parts, which the other methods then describe, and returns their count. */
  int split(int x, int y) {
    this.x = x;
    this.y = y;
    gatherNeighbours();
    RayGrid rays = visibility.rays;
    Vec3 right = rays.stepRight(x, y);
    Vec3 down = rays.stepDown(x, y);
    int i = y * rays.width + x;
    for (int ray = 0; ray < RAYS; ray++) {
      u[ray] = rays.u[i] + OFFSET_X[ray] * right.x() + OFFSET_Y[ray] * down.x();
      v[ray] = rays.v[i] + OFFSET_X[ray] * right.y() + OFFSET_Y[ray] * down.y();
      w[ray] = rays.w[i] + OFFSET_X[ray] * right.z() + OFFSET_Y[ray] * down.z();
      depth[ray] = Shape.MISS;
    }
    for (int part = 0; part < partCount; part++) {
      hits[part] = 0;
      SeenSolid solid = visibility.solids.get(solids[part]);
      for (int ray = 0; ray < RAYS; ray++) {
        double z = solid.depth(u[ray], v[ray], w[ray]);
        if (z < depth[ray]) {
          depth[ray] = z;
          winner[ray] = part;
        }
      }
    }
    totalHits = 0;
    for (int ray = RAYS - 1; ray >= 0; ray--) {
      if (depth[ray] < Shape.MISS) {
        totalHits++;
        hits[winner[ray]]++;
        innermostRay[winner[ray]] = ray;
      }
    }
    return partCount;
  }

  private void gatherNeighbours() {
    RayGrid rays = visibility.rays;
    partCount = 0;
    for (int row = Math.max(y - 1, 0); row <= Math.min(y + 1, rays.height - 1); row++) {
      for (int column = Math.max(x - 1, 0); column <= Math.min(x + 1, rays.width - 1); column++) {
        int solid = visibility.seen[row * rays.width + column];
        int part = 0;
        while (part < partCount && solids[part] != solid) {
          part++;
        }
        if (part == partCount && solid != Visibility.NOTHING) {
          solids[partCount++] = solid;
        }
      }
    }
  }

  int solid(int part) {
    return solids[part];
  }

  /** The part's share of the pixel, which may be 0. */
  double share(int part) {
    return hits[part] == 0 ? 0 : (double) hits[part] / totalHits;
  }

  /** Shades a part that has a share. */
  Shade shade(int part) {
    if (solids[part] == visibility.seen[y * visibility.rays.width + x]) {
      return centre(x, y);
    }
    int ray = innermostRay[part];
    SeenSolid solid = visibility.solids.get(solids[part]);
    return shader.shade(solid, new Vec3(u[ray], v[ray], w[ray]), depth[ray], visibility.rays, x, y);
  }
}
