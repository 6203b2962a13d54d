package org.ringside.server.calibration.alignment;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ringside.model.geometry.Vec3;

/** The sums that give the mean of some points and the plane through them. */
final class Moments {
  private final Vec3 origin;
  private final double[] products = new double[9];
  private Vec3 sum = Vec3.ZERO;
  private int count;

  /** A plane, and the root of the mean square distance of the points from it. */
  record Plane(Vec3 normal, double roughness) {}

  /** Sums are taken about a point nearby, to keep their digits. */
  Moments(Vec3 origin) {
    this.origin = origin;
  }

  void add(Vec3 point) {
    add(point, 1);
  }

  void add(Moments other) {
    Vec3 mean = other.sum.times(1.0 / other.count);
    add(other.mean(), other.count);
    for (int i = 0; i < products.length; i++) {
      products[i] += other.products[i];
    }
    addProducts(mean, -other.count);
  }

  int count() {
    return count;
  }

  Vec3 mean() {
    return origin.plus(sum.times(1.0 / count));
  }

  Plane plane() {
    Moments about = new Moments(mean());
    about.add(this);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(3, true, true);
    eigen.decompose(DMatrixRMaj.wrap(3, 3, about.products));
    int least =
        IntStream.range(0, 3)
            .boxed()
            .min(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .orElseThrow();
    double[] normal = eigen.getEigenVector(least).data;
    return new Plane(
        new Vec3(normal[0], normal[1], normal[2]),
        Math.sqrt(Math.max(0, eigen.getEigenvalue(least).real) / count));
  }

  private void add(Vec3 point, int times) {
    Vec3 offset = point.minus(origin);
    sum = sum.plus(offset.times(times));
    count += times;
    addProducts(offset, times);
  }

  private void addProducts(Vec3 offset, int times) {
    double[] parts = {offset.x(), offset.y(), offset.z()};
    for (int i = 0; i < products.length; i++) {
      products[i] += times * parts[i / 3] * parts[i % 3];
    }
  }
}
