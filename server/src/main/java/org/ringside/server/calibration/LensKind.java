package org.ringside.server.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * The lenses that can be solved for. A lens is a row of numbers: the logarithms of its focal length
 * in picture widths and of its pixel's shape, its principal point's shift in widths, and its terms.
 */
public enum LensKind {
  STANDARD(LensModel.OPENCV, 0.5, 0.3, 0.001, 0.001, 0.05),
  FISHEYE(LensModel.FISHEYE, 0.3, 0.1, 0.02, 0.005);

  static final int FOCAL = 0;
  static final int SHIFT_X = 2;
  static final int SHIFT_Y = 3;
  private static final List<Double> PINHOLE_SPREADS = List.of(100.0, 0.003, 0.03, 0.03);

  private final LensModel model;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<Double> termSpreads;

  LensKind(LensModel model, Double... termSpreads) {
    this.model = model;
    this.termSpreads = List.of(termSpreads);
  }

  int count() {
    return PINHOLE_SPREADS.size() + termSpreads.size();
  }

  /** How far from 0 real lenses have a number. It decides only what the footage leaves open. */
  double spread(int number) {
    return number < PINHOLE_SPREADS.size()
        ? PINHOLE_SPREADS.get(number)
        : termSpreads.get(number - PINHOLE_SPREADS.size());
  }

  /** At the origin, and with nothing but a focal length. */
  Camera perfect(Size size, double focalPx) {
    double[] numbers = new double[count()];
    numbers[FOCAL] = Math.log(focalPx / size.width());
    return camera(size, numbers, Mat3.IDENTITY, Vec3.ZERO);
  }

  Camera camera(Size size, double[] numbers, Mat3 worldToCamera, Vec3 position) {
    double focal = size.width() * Math.exp(numbers[FOCAL]);
    Intrinsics pinhole =
        new Intrinsics(
            focal,
            focal * Math.exp(numbers[1]),
            (size.width() - 1) / 2.0 + numbers[SHIFT_X] * size.width(),
            (size.height() - 1) / 2.0 + numbers[SHIFT_Y] * size.width());
    return new Camera(
        size,
        pinhole,
        new Distortion(model, Arrays.copyOfRange(numbers, PINHOLE_SPREADS.size(), count())),
        worldToCamera,
        position);
  }

  double[] numbers(Camera camera) {
    Intrinsics pinhole = camera.intrinsics();
    int width = camera.size().width();
    return DoubleStream.concat(
            DoubleStream.of(
                Math.log(pinhole.fx() / width),
                Math.log(pinhole.fy() / pinhole.fx()),
                (pinhole.ox() - (width - 1) / 2.0) / width,
                (pinhole.oy() - (camera.size().height() - 1) / 2.0) / width),
            Arrays.stream(camera.distortion().terms()).limit(termSpreads.size()))
        .toArray();
  }
}
