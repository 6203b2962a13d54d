package org.ringside.server.calibration.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Median;

/** A cloud thinned to even surfels, with a table that gives the nearest one in a single look-up. */
final class Surface {
  /** In spacings: how far from the surface the table reaches. */
  static final double REACH = 2;

  private static final int TABLE_STEPS = 3;
  private static final int LEAST_FOR_A_PLANE = 6;

  /** In spacings. Points this far from a plane are a swarm or a sharp edge. */
  private static final double MOST_ROUGHNESS = 0.55;

  private final double spacing;
  private final boolean oriented;
  private final List<Surfel> surfels = new ArrayList<>();
  private final double roughness;
  private final Cells nearest;

  Surface(Cloud cloud, double spacing) {
    this.spacing = spacing;
    oriented = cloud.sensor() != null;
    Cells cells = new Cells(spacing);
    List<Moments> cubes = new ArrayList<>();
    for (Vec3 point : cloud.points()) {
      long key = cells.key(point);
      if (cells.get(key) == Cells.EMPTY) {
        cells.put(key, cubes.size());
        cubes.add(new Moments(point));
      }
      cubes.get(cells.get(key)).add(point);
    }
    DoubleStream.Builder roughnesses = DoubleStream.builder();
    double usualCount = Median.of(cubes.stream().mapToDouble(Moments::count));
    for (Moments cube : cubes) {
      Vec3 place = cube.mean();
      Moments around = new Moments(place);
      for (int i = 0; i < 27; i++) {
        int neighbour = cells.get(cells.key(place, i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1));
        if (neighbour != Cells.EMPTY) {
          around.add(cubes.get(neighbour));
        }
      }
      if (around.count() >= LEAST_FOR_A_PLANE
          && (cube.count() > 1 || usualCount < LEAST_FOR_A_PLANE)) {
        Moments.Plane plane = around.plane();
        if (plane.roughness() < MOST_ROUGHNESS * spacing) {
          surfels.add(
              new Surfel(place, plane.normal().times(plane.normal().dot(place) > 0 ? -1 : 1)));
          roughnesses.add(plane.roughness());
        }
      }
    }
    roughness = Median.of(roughnesses.build());
    // In no order, so that an even sample of the list is an even sample of the surface.
    Collections.shuffle(surfels, new Random(1));
    nearest = new Cells(REACH * spacing / TABLE_STEPS);
    IntStream.range(0, surfels.size()).forEach(this::enter);
  }

  double spacing() {
    return spacing;
  }

  boolean isOriented() {
    return oriented;
  }

  List<Surfel> surfels() {
    return surfels;
  }

  /** How far points typically lie from their local plane: the scan's noise. */
  double roughness() {
    return roughness;
  }

  /** Null if none is within reach. */
  @Nullable Surfel nearest(Vec3 point) {
    int index = nearest.get(nearest.key(point));
    return index == Cells.EMPTY ? null : surfels.get(index);
  }

  /** The nearest, unless the point is past the surface's edge. */
  @Nullable Surfel beneath(Vec3 point) {
    Surfel surfel = nearest(point);
    if (surfel == null) {
      return null;
    }
    Vec3 aside = point.minus(surfel.place()).cross(surfel.normal());
    return aside.dot(aside) < spacing * spacing ? surfel : null;
  }

  /** The cosine of the angle between a surfel of this and a normal from elsewhere. */
  double facing(Surfel own, Vec3 normal) {
    return oriented ? own.normal().dot(normal) : Math.abs(own.normal().dot(normal));
  }

  /** Surfels of which no two are nearer than {@code apart}. */
  List<Surfel> seeds(double apart) {
    List<Surfel> seeds = new ArrayList<>();
    for (Surfel surfel : surfels) {
      if (seeds.stream().allMatch(seed -> seed.place().distanceTo(surfel.place()) >= apart)) {
        seeds.add(surfel);
      }
    }
    return seeds;
  }

  private void enter(int index) {
    Vec3 place = surfels.get(index).place();
    for (int dx = -TABLE_STEPS; dx <= TABLE_STEPS; dx++) {
      for (int dy = -TABLE_STEPS; dy <= TABLE_STEPS; dy++) {
        for (int dz = -TABLE_STEPS; dz <= TABLE_STEPS; dz++) {
          Vec3 centre = nearest.centre(place, dx, dy, dz);
          double distance = centre.distanceTo(place);
          if (distance <= REACH * spacing) {
            long key = nearest.key(place, dx, dy, dz);
            int held = nearest.get(key);
            if (held == Cells.EMPTY || distance < centre.distanceTo(surfels.get(held).place())) {
              nearest.put(key, index);
            }
          }
        }
      }
    }
  }
}
