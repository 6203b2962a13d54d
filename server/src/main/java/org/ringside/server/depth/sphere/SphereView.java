package org.ringside.server.depth.sphere;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.pixels.PackedPicture;

/** One 360° camera at the size that it is matched at, with a belt for each of its neighbours. */
final class SphereView implements MatchedView {

  /** Towards the epipoles a belt's pixels shrink; at this angle they are half the picture's. */
  private static final double WIDEST_BLIND_RADIANS = Math.toRadians(30);

  private static final double LEAST_BLIND_RADIANS = Math.toRadians(15);

  /** A survey's pixels are twice as large, so it can come nearer to the epipoles. */
  private static final double LEAST_SURVEY_BLIND_RADIANS = Math.toRadians(6);

  /** Expected depths are told apart to this share of a step. */
  private static final int LABELS_PER_STEP = 3;

  final Globe globe;
  final List<Belt> belts;
  final float farthest;
  final float nearest;
  private final int index;
  private final float step;

  private SphereView(
      List<Camera> cameras,
      int index,
      List<Integer> neighbours,
      DepthRange range,
      double leastBlindRadians) {
    this.index = index;
    Camera own = cameras.get(index);
    globe = new Globe(own);
    List<BeltShape> shapes =
        shapes(own, neighbours.stream().map(cameras::get).toList(), range, leastBlindRadians);
    double longest = shapes.stream().mapToDouble(BeltShape::baseline).max().orElseThrow();
    step = (float) (1 / (shapes.get(0).pxPerRadian() * longest));
    farthest = (float) (1 / range.far());
    nearest = (float) (1 / shapes.get(0).range().near());
    belts =
        IntStream.range(0, shapes.size())
            .mapToObj(
                i ->
                    new Belt(
                        globe,
                        new Globe(cameras.get(neighbours.get(i))),
                        neighbours.get(i),
                        shapes.get(i),
                        step / LABELS_PER_STEP))
            .toList();
  }

  /** {@code cameras} are at the sizes of their packed pictures. */
  static SphereView of(
      List<Camera> cameras, int index, List<Integer> neighbours, DepthRange range) {
    return new SphereView(cameras, index, neighbours, range, LEAST_BLIND_RADIANS);
  }

  /** The same at half the size. */
  static SphereView forSurvey(
      List<Camera> cameras, int index, List<Integer> neighbours, DepthRange range) {
    List<Camera> halved = cameras.stream().map(camera -> PackedPicture.shrunk(camera, 2)).toList();
    return new SphereView(halved, index, neighbours, range, LEAST_SURVEY_BLIND_RADIANS);
  }

  /** How many costs the largest of a camera's pairs stores. */
  static long costs(Camera own, List<Camera> others, DepthRange range) {
    return shapes(own, others, range, LEAST_BLIND_RADIANS).stream()
        .mapToLong(
            shape ->
                (long) shape.size().width() * shape.size().height() * Paths.stored(shape.labels()))
        .max()
        .orElse(0);
  }

  /** Each pair leaves out as much round its epipoles as the other pair covers. */
  private static List<BeltShape> shapes(
      Camera own, List<Camera> others, DepthRange range, double leastBlindRadians) {
    List<Vec3> offsets =
        others.stream().map(other -> other.position().minus(own.position())).toList();
    double angle = offsets.size() < 2 ? 0 : offsets.get(0).angleToRadians(offsets.get(1));
    double blind =
        Math.max(
            leastBlindRadians,
            Math.min(WIDEST_BLIND_RADIANS, 0.48 * Math.min(angle, Math.PI - angle)));
    double pxPerRadian = Math.max(own.intrinsics().fx(), own.intrinsics().fy());
    // Nothing can be matched that is far nearer than the nearest neighbour.
    double limit = offsets.stream().mapToDouble(Vec3::length).min().orElse(0) * 0.7;
    DepthRange matchable =
        new DepthRange(Math.max(range.near(), Math.min(limit, range.far() / 2)), range.far());
    return offsets.stream()
        .map(offset -> new BeltShape(pxPerRadian, offset.length(), blind, matchable))
        .toList();
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public Camera camera() {
    return globe.camera;
  }

  @Override
  public float step() {
    return step;
  }

  @Override
  public short nearestLabel(double inverseDepth) {
    return (short) Math.min(Short.MAX_VALUE, (int) (inverseDepth * LABELS_PER_STEP / step + 0.5));
  }
}
