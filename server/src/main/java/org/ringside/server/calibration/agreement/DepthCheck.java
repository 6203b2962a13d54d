package org.ringside.server.calibration.agreement;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.calibration.pose.Poses;

/** Holds a rig's given depth, and its depth range, against the depth that its pictures show. */
final class DepthCheck {
  private static final int LEAST_POINTS = 12;
  private static final double TOLERANCE = Math.log(1.1);
  private static final double LEAST_AGREEING_SHARE = 0.4;
  private static final double LEAST_SHARE_IN_RANGE = 0.1;

  /** Without matches, depth is only compared with the distance at which the cameras' axes meet. */
  private static final double ROUGH_TOLERANCE = Math.log(6);

  /** Between metric units, and between them and feet or inches, and the TUM sets' fifth of a mm. */
  private static final double[] USUAL_FACTORS = {
    5, 10, 100, 1000, 5000, 2.54, 25.4, 0.3048, 0.0254, 256, 257
  };

  private final List<Camera> cameras;
  private final List<String> names;
  private final List<Sighting> pairs;

  private record Fault(Cause cause, double factor) {}

  DepthCheck(Evidence evidence, List<Camera> cameras, List<String> names) {
    this.cameras = cameras;
    this.names = names;
    pairs = evidence.goodPairs(cameras);
  }

  /** Cameras with much the same fault share a finding. */
  List<Finding> ofMaps(Map<Integer, DepthMap> maps) {
    Map<Fault, List<Integer>> faults = new LinkedHashMap<>();
    maps.forEach(
        (camera, map) ->
            fault(camera, map)
                .map(
                    fault ->
                        faults.keySet().stream()
                            .filter(
                                known ->
                                    known.cause() == fault.cause()
                                        && Math.abs(Math.log(known.factor() / fault.factor()))
                                            < TOLERANCE)
                            .findFirst()
                            .orElse(fault))
                .ifPresent(
                    fault ->
                        faults.computeIfAbsent(fault, unused -> new ArrayList<>()).add(camera)));
    return faults.entrySet().stream()
        .map(
            entry ->
                Finding.about(
                    entry.getKey().cause(), entry.getValue(), names, advice(entry.getKey())))
        .toList();
  }

  Optional<Finding> ofRange(DepthRange range) {
    double[] depths =
        pairs.stream()
            .flatMapToDouble(
                pair ->
                    pair.places(cameras).stream()
                        .mapToDouble(
                            place -> cameras.get(pair.cameras().get(0)).project(place).z()))
            .sorted()
            .toArray();
    long within =
        Arrays.stream(depths)
            .filter(depth -> depth >= range.near() && depth <= range.far())
            .count();
    if (depths.length < LEAST_POINTS || within >= LEAST_SHARE_IN_RANGE * depths.length) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Cause.DEPTH_RANGE,
            List.of(),
            "depth_range is %s to %s, but the pictures show the scene from %s to %s. Give it in the unit of the cameras' positions, or leave it out."
                .formatted(
                    rounded(range.near()),
                    rounded(range.far()),
                    rounded(depths[depths.length / 20]),
                    rounded(depths[depths.length * 19 / 20]))));
  }

  private Optional<Fault> fault(int camera, DepthMap map) {
    Camera scaled = cameras.get(camera).scaledTo(map.size());
    double[] logRatios =
        pairs.stream()
            .filter(pair -> pair.cameras().contains(camera))
            .flatMap(pair -> pair.places(cameras).stream())
            .filter(place -> Poses.sees(scaled, place))
            .map(scaled::project)
            .mapToDouble(
                seen ->
                    -Math.log(
                        seen.z()
                            * map.inverseDepth()[
                                ((int) (seen.y() + 0.5)) * map.size().width()
                                    + (int) (seen.x() + 0.5)]))
            .filter(Double::isFinite)
            .toArray();
    if (logRatios.length < LEAST_POINTS) {
      return roughFault(scaled, map);
    }
    double middle = Median.of(Arrays.stream(logRatios));
    if (Arrays.stream(logRatios).filter(ratio -> Math.abs(ratio - middle) < TOLERANCE).count()
        < LEAST_AGREEING_SHARE * logRatios.length) {
      return Optional.of(new Fault(Cause.DEPTH_ENCODING, 1));
    }
    double factor =
        Arrays.stream(USUAL_FACTORS)
            .flatMap(usual -> DoubleStream.of(usual, 1 / usual))
            .filter(usual -> Math.abs(Math.log(usual) - middle) < TOLERANCE / 4)
            .findFirst()
            .orElse(Math.exp(middle));
    return Math.abs(middle) > TOLERANCE
        ? Optional.of(new Fault(Cause.DEPTH_UNIT, factor))
        : Optional.empty();
  }

  private Optional<Fault> roughFault(Camera camera, DepthMap map) {
    float[] inverse = map.inverseDepth();
    double typical =
        1
            / Median.of(
                IntStream.range(0, inverse.length)
                    .mapToDouble(i -> inverse[i])
                    .filter(value -> value > 0));
    return Poses.meetingPoint(cameras)
        .filter(point -> Poses.sees(camera, point))
        .map(point -> typical / camera.project(point).z())
        .filter(ratio -> Math.abs(Math.log(ratio)) > ROUGH_TOLERANCE)
        .map(ratio -> new Fault(Cause.DEPTH_UNIT, Math.pow(10, Math.rint(Math.log10(ratio)))));
  }

  private static String advice(Fault fault) {
    if (fault.cause() == Cause.DEPTH_ENCODING) {
      return "the given depth does not follow the depth that the pictures show. Check that it is this camera's, and that its encoding (linear or inverse) is right.";
    }
    boolean far = fault.factor() > 1;
    return "the given depth is in the wrong unit: it is %s times too %s for the cameras' positions. %s its scale, or its near and far, by %1$s."
        .formatted(
            rounded(far ? fault.factor() : 1 / fault.factor()),
            far ? "far" : "near",
            far ? "Divide" : "Multiply");
  }

  private static String rounded(double number) {
    return new BigDecimal(number, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
