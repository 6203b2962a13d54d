package org.ringside.server.calibration;

import boofcv.abst.fiducial.calib.ConfigECoCheckMarkers;
import boofcv.alg.fiducial.calib.ecocheck.ECoCheckUtils;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Vec3;

/**
 * A chessboard of so many squares. Ringside's own has a code in each white square (BoofCV's
 * ECoCheck), so that a part of it is enough. Its frame has x along the rows, y down the columns and
 * the origin in the middle.
 */
public record Board(int columns, int rows, double squareMetres) {
  private static final int LEAST_SQUARES = 4;
  private static final int MOST_SQUARES = 30;

  public Board {
    if (Math.min(columns, rows) < LEAST_SQUARES || Math.max(columns, rows) > MOST_SQUARES) {
      throw new InputException(
          "a board has %d to %d squares each way, not %dx%d."
              .formatted(LEAST_SQUARES, MOST_SQUARES, columns, rows));
    }
    if ((columns + rows) % 2 == 0) {
      throw new InputException(
          "a board of %dx%d squares looks the same upside down. Use an odd number one way and an even number the other, and count squares, not corners."
              .formatted(columns, rows));
    }
  }

  int cornerCount() {
    return (columns - 1) * (rows - 1);
  }

  /** Inner corners are numbered along the rows. */
  Vec3 corner(int index) {
    int row = index / (columns - 1);
    return new Vec3(index % (columns - 1) - (columns - 2) / 2.0, row - (rows - 2) / 2.0, 0)
        .times(squareMetres);
  }

  List<Vec3> outermostCorners() {
    return IntStream.of(0, columns - 2, cornerCount() - columns + 1, cornerCount() - 1)
        .mapToObj(this::corner)
        .toList();
  }

  ECoCheckUtils code() {
    ECoCheckUtils code = new ECoCheckUtils();
    code.setParametersFromConfig(ConfigECoCheckMarkers.singleShape(rows, columns, 1, squareMetres));
    code.fixate();
    return code;
  }
}
