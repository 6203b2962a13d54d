package org.ringside.server.importing.format;

import java.util.stream.DoubleStream;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.rigfile.CameraChecks;
import org.ringside.server.textfile.Value;

/** Where a camera stands and how it is turned, with OpenCV's axes. Errors name {@code place}. */
record Pose(Mat3 worldToCamera, Vec3 centre) {
  /** The camera's x is R·X + t. */
  static Pose ofTranslation(Mat3 worldToCamera, Vec3 translation, Value place) {
    return ofCentre(worldToCamera, worldToCamera.transposed().times(translation).times(-1), place);
  }

  static Pose ofCentre(Mat3 worldToCamera, Vec3 centre, Value place) {
    Mat3 rotation = CameraChecks.rotation(worldToCamera, place);
    DoubleStream.of(centre.x(), centre.y(), centre.z()).forEach(place::bounded);
    return new Pose(rotation, centre);
  }

  /** From a Rodrigues vector or a matrix, and a translation, as OpenCV gives them. */
  static Pose ofOpenCv(Value rotation, Value translation) {
    double[] numbers = Numbers.of(rotation, 3, 9);
    Vec3 vector = Numbers.vector(numbers, 0);
    Mat3 matrix = Mat3.IDENTITY;
    if (numbers.length == 9) {
      matrix = Numbers.matrix(numbers, 0, 3);
    } else if (vector.length() > 1e-15) {
      matrix = Mat3.rotation(vector, vector.length());
    }
    return ofTranslation(matrix, Numbers.vector(Numbers.of(translation, 3), 0), rotation);
  }

  /** From the camera's own axes in the world, which may have been scaled with it. */
  static Pose ofAxes(Vec3 right, Vec3 down, Vec3 forward, Vec3 centre, Value place) {
    return ofCentre(
        new Mat3(right.normalised(), down.normalised(), forward.normalised()), centre, place);
  }
}
