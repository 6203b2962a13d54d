package org.ringside.server.importing;

import georegression.geometry.ConvertRotation3D_F64;
import georegression.struct.EulerType;
import georegression.struct.so.Quaternion_F64;
import georegression.struct.so.Rodrigues_F64;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** One camera in the terms of other tools. Rotations are converted by GeoRegression. */
record Dialect(String name, int number, Camera camera) {
  static String list(String separator, double... numbers) {
    return DoubleStream.of(numbers)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(separator));
  }

  static String array(double... numbers) {
    return "[" + list(", ", numbers) + "]";
  }

  static double[] flat(Vec3... rows) {
    return Stream.of(rows).flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z())).toArray();
  }

  static double[] flat(Mat3 matrix) {
    return flat(matrix.row0(), matrix.row1(), matrix.row2());
  }

  static String rows(Mat3 m) {
    return "[%s, %s, %s]"
        .formatted(array(flat(m.row0())), array(flat(m.row1())), array(flat(m.row2())));
  }

  /** Three rows of four. */
  static double[][] beside(Mat3 matrix, Vec3 column) {
    double[] m = flat(matrix);
    return IntStream.range(0, 3)
        .mapToObj(i -> new double[] {m[3 * i], m[3 * i + 1], m[3 * i + 2], flat(column)[i]})
        .toArray(double[][]::new);
  }

  Intrinsics k() {
    return camera.intrinsics();
  }

  double cornerX() {
    return k().ox() + 0.5;
  }

  double cornerY() {
    return k().oy() + 0.5;
  }

  double term(String term) {
    int index = camera.distortion().model().termNames().indexOf(term);
    return index < 0 ? 0 : camera.distortion().terms()[index];
  }

  double[] terms(int count) {
    return Arrays.copyOf(camera.distortion().terms(), count);
  }

  Vec3 translation() {
    return camera.worldToCamera().times(camera.position()).times(-1);
  }

  double[] quaternion() {
    Quaternion_F64 q =
        ConvertRotation3D_F64.matrixToQuaternion(dense(camera.worldToCamera()), null);
    return new double[] {q.w, q.x, q.y, q.z};
  }

  double[] rodrigues() {
    Rodrigues_F64 r = ConvertRotation3D_F64.matrixToRodrigues(dense(camera.worldToCamera()), null);
    return flat(
        new Vec3(r.unitAxisRotation.x, r.unitAxisRotation.y, r.unitAxisRotation.z).times(r.theta));
  }

  /** Camera to world, with axes such as "rub" for right, up and back. */
  Mat3 axes(String letters) {
    List<Vec3> own = List.of(camera.right(), camera.down(), camera.forward());
    List<Vec3> chosen =
        letters
            .chars()
            .map("rdflub"::indexOf)
            .mapToObj(i -> own.get(i % 3).times(i < 3 ? 1 : -1))
            .toList();
    return new Mat3(chosen.get(0), chosen.get(1), chosen.get(2)).transposed();
  }

  /** In degrees, about the axes that are {@code listed}; they are applied in {@code order}. */
  double[] angles(String letters, EulerType order, String listed) {
    double[] radians = ConvertRotation3D_F64.matrixToEuler(dense(axes(letters)), order, null);
    return listed
        .chars()
        .mapToDouble(axis -> Math.toDegrees(radians[order.name().indexOf(axis)]))
        .toArray();
  }

  private static DMatrixRMaj dense(Mat3 matrix) {
    return new DMatrixRMaj(3, 3, true, flat(matrix));
  }
}
