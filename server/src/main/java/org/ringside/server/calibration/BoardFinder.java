package org.ringside.server.calibration;

import boofcv.abst.fiducial.calib.ConfigChessboardX;
import boofcv.alg.fiducial.calib.ecocheck.ECoCheckDetector;
import boofcv.alg.fiducial.calib.ecocheck.ECoCheckFound;
import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayF32;
import georegression.struct.point.Point2D_F64;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.picture.Picture;

/** Finds the board in one camera's pictures. For one thread at a time. */
final class BoardFinder {
  static final int LEAST_CORNERS = 8;

  /** How far beyond its last corners the board is sought first, as a share of their extent. */
  private static final double ROOM = 0.4;

  private static final int LEAST_ROOM_PX = 24;

  private final Board board;
  private final ECoCheckDetector<GrayF32> detector;
  private final GrayF32 image = new GrayF32(1, 1);

  static {
    // Cameras are worked on side by side already.
    BoofConcurrency.USE_CONCURRENT = false;
  }

  BoardFinder(Board board) {
    this.board = board;
    detector = new ECoCheckDetector<>(board.code(), new ConfigChessboardX(), GrayF32.class);
  }

  /** Much quicker than a search of the whole picture. */
  List<Corner> findNear(List<Corner> last, Picture picture) {
    DoubleSummaryStatistics x = last.stream().mapToDouble(Corner::x).summaryStatistics();
    DoubleSummaryStatistics y = last.stream().mapToDouble(Corner::y).summaryStatistics();
    double room = LEAST_ROOM_PX + ROOM * Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    return find(
        picture,
        new Rect(
            (int) Math.max(0, x.getMin() - room),
            (int) Math.max(0, y.getMin() - room),
            (int) Math.min(picture.size().width(), x.getMax() + room),
            (int) Math.min(picture.size().height(), y.getMax() + room)));
  }

  /** The corners in order of their numbers; none if there are too few. */
  List<Corner> find(Picture picture, Rect within) {
    image.reshape(within.right() - within.left(), within.bottom() - within.top());
    if (Math.min(image.width, image.height) < LEAST_ROOM_PX) {
      return List.of();
    }
    for (int y = 0; y < image.height; y++) {
      int row = (within.top() + y) * picture.size().width() + within.left();
      for (int x = 0; x < image.width; x++) {
        image.data[y * image.width + x] = picture.luma()[row + x] & 255;
      }
    }
    detector.process(image);
    List<Corner> most = List.of();
    for (ECoCheckFound found : detector.getFound().toList()) {
      List<Corner> corners = found.markerID == 0 ? decoded(found) : counted(found);
      most = corners.size() > most.size() ? corners : most;
    }
    return most.size() < LEAST_CORNERS
        ? List.of()
        : most.stream()
            .map(
                corner ->
                    new Corner(
                        corner.index(), corner.x() + within.left(), corner.y() + within.top()))
            .sorted(Comparator.comparingInt(Corner::index))
            .toList();
  }

  private List<Corner> decoded(ECoCheckFound found) {
    return found.corners.toList().stream()
        .filter(corner -> corner.index >= 0 && corner.index < board.cornerCount())
        .map(corner -> corner(corner.index, corner.p))
        .toList();
  }

  /** A board too far off to read, or one with no codes, is known only when all of it is seen. */
  private List<Corner> counted(ECoCheckFound found) {
    boolean sideways = found.squareCols == board.rows() && found.squareRows == board.columns();
    if (!sideways && (found.squareCols != board.columns() || found.squareRows != board.rows())) {
      return List.of();
    }
    int across = board.columns() - 1;
    int down = board.rows() - 1;
    for (int flips = 0; flips < 4; flips++) {
      List<Corner> corners = new ArrayList<>();
      for (int index = 0; index < board.cornerCount(); index++) {
        int column = (flips & 1) == 0 ? index % across : across - 1 - index % across;
        int row = (flips & 2) == 0 ? index / across : down - 1 - index / across;
        corners.add(
            corner(
                index,
                found.corners.get(sideways ? column * down + row : row * across + column).p));
      }
      if (isFromTheFront(corners.get(0), corners.get(1), corners.get(across))
          && startsWithBlack(corners)) {
        return corners;
      }
    }
    return List.of();
  }

  private static boolean isFromTheFront(Corner origin, Corner right, Corner below) {
    return (right.x() - origin.x()) * (below.y() - origin.y())
        > (right.y() - origin.y()) * (below.x() - origin.x());
  }

  private boolean startsWithBlack(List<Corner> corners) {
    int across = board.columns() - 1;
    double firstKindLessOther = 0;
    for (int index = 0; index < corners.size() - across; index++) {
      if (index % across < across - 1) {
        Corner from = corners.get(index);
        Corner to = corners.get(index + across + 1);
        for (double along : new double[] {0.2, 0.35, 0.5, 0.65, 0.8}) {
          long x = Math.round(from.x() + along * (to.x() - from.x()));
          long y = Math.round(from.y() + along * (to.y() - from.y()));
          float value = image.isInBounds((int) x, (int) y) ? image.get((int) x, (int) y) : 0;
          firstKindLessOther += (index % across + index / across) % 2 == 0 ? value : -value;
        }
      }
    }
    return firstKindLessOther < 0;
  }

  /** BoofCV has pixel centres at halves. */
  private static Corner corner(int index, Point2D_F64 at) {
    return new Corner(index, at.x - 0.5, at.y - 0.5);
  }
}
