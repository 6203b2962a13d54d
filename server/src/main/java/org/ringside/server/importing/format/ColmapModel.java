package org.ringside.server.importing.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.server.textfile.Value;

/** COLMAP's camera models, with their numbers in binary files. */
public enum ColmapModel {
  SIMPLE_PINHOLE(0, 1, LensModel.OPENCV, 0),
  PINHOLE(1, 2, LensModel.OPENCV, 0),
  SIMPLE_RADIAL(2, 1, LensModel.OPENCV, 1),
  RADIAL(3, 1, LensModel.OPENCV, 2),
  OPENCV(4, 2, LensModel.OPENCV, 4),
  OPENCV_FISHEYE(5, 2, LensModel.FISHEYE, 4),
  FULL_OPENCV(6, 2, LensModel.OPENCV, 8),
  FOV(7, 2, LensModel.FOV, 1),
  SIMPLE_RADIAL_FISHEYE(8, 1, LensModel.FISHEYE, 1),
  RADIAL_FISHEYE(9, 1, LensModel.FISHEYE, 2),
  THIN_PRISM_FISHEYE(10, 2, LensModel.THIN_PRISM_FISHEYE, 8),
  RAD_TAN_THIN_PRISM_FISHEYE(11, 2, LensModel.FISHEYE624, 12),
  SIMPLE_DIVISION(12, 1, LensModel.DIVISION, 1),
  DIVISION(13, 2, LensModel.DIVISION, 1),
  SIMPLE_FISHEYE(14, 1, LensModel.FISHEYE, 0),
  FISHEYE(15, 2, LensModel.FISHEYE, 0),
  EUCM(16, 2, LensModel.EUCM, 2),
  EQUIRECTANGULAR(17, 0, LensModel.EQUIRECTANGULAR, 0);

  private final int id;
  private final int focalLengths;
  private final LensModel lens;
  private final int terms;

  ColmapModel(int id, int focalLengths, LensModel lens, int terms) {
    this.id = id;
    this.focalLengths = focalLengths;
    this.lens = lens;
    this.terms = terms;
  }

  /** The first model that holds all of a lens, and both focal lengths. */
  public static Optional<ColmapModel> holding(Distortion lens) {
    return Stream.of(values())
        .filter(
            model ->
                model.lens == lens.model()
                    && model.focalLengths != 1
                    && model.terms >= lens.termsInUse())
        .findFirst();
  }

  static ColmapModel named(Value name) {
    return find(name, model -> model.name().equalsIgnoreCase(name.text()));
  }

  static ColmapModel numbered(int id, Path file) {
    return find(Value.word(file, 0, "", "number " + id), model -> model.id == id);
  }

  public int termCount() {
    return terms;
  }

  LensModel lens() {
    return lens;
  }

  int parameterCount() {
    return focalLengths + 2 + terms;
  }

  Optics optics(double[] parameters, Size size) {
    if (this == EQUIRECTANGULAR) {
      return Optics.ofSphere(SphereCoverage.WHOLE, size);
    }
    return Optics.fromCorner(
        parameters[0],
        parameters[focalLengths - 1],
        parameters[focalLengths],
        parameters[focalLengths + 1],
        0,
        new Distortion(lens, Arrays.copyOfRange(parameters, focalLengths + 2, parameters.length)));
  }

  private static ColmapModel find(Value name, Predicate<ColmapModel> wanted) {
    return Stream.of(values())
        .filter(wanted)
        .findFirst()
        .orElseThrow(() -> Optics.unknownModel(name, Stream.of(values()).map(Enum::name).toList()));
  }
}
