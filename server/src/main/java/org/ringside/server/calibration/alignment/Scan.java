package org.ringside.server.calibration.alignment;

import java.util.Collections;
import java.util.List;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.common.Parallel;

/** A cloud as it is worked on: coarse for the search, and fine for the last word. */
record Scan(Cloud cloud, Surface coarse, Surface fine) {
  private static final int COARSE_SURFELS = 2500;
  private static final int MOST_COARSE_SURFELS = 10_000;
  private static final int FINE_SURFELS = 25_000;

  /** At spacings that suit them all. */
  static List<Scan> of(List<Cloud> clouds) {
    List<Double> own = Parallel.map(clouds, cloud -> cloud.spacingFor(COARSE_SURFELS));
    double least =
        Collections.max(Parallel.map(clouds, cloud -> cloud.spacingFor(MOST_COARSE_SURFELS)));
    double coarse = Math.max(Collections.min(own), least);
    double fine =
        Math.min(
            coarse, Collections.max(Parallel.map(clouds, cloud -> cloud.spacingFor(FINE_SURFELS))));
    return Parallel.map(
        clouds, cloud -> new Scan(cloud, new Surface(cloud, coarse), new Surface(cloud, fine)));
  }

  /** Whether its sensor saw past a point. */
  boolean seesThrough(Vec3 point) {
    return cloud.sensor() != null && cloud.sensor().seesThrough(point, coarse.spacing());
  }
}
