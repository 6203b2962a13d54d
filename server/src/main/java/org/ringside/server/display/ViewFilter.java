package org.ringside.server.display;

import java.util.List;
import java.util.function.Supplier;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.common.Pool;
import org.ringside.server.common.Workers;

/** Makes a display's views from key views, a band of rows to each core. */
final class ViewFilter {
  private static final int BAND_ROWS = 32;

  /** Makes one row of several neighbouring views, from the same row of the key views. */
  interface Rows {
    void make(List<KeyView> keys, int y, Output output);
  }

  /**
   * Neighbouring views.
   *
   * @param firstPlace that of the first
   * @param depths one for each tile, or none if they are not wanted
   */
  record Output(double firstPlace, List<Tile> tiles, List<DepthMap> depths) {}

  private final int height;
  private final Pool<Rows> scratch;

  private ViewFilter(Sweep sweep, Supplier<Rows> rows) {
    height = sweep.display().size().height();
    scratch = new Pool<>(rows);
  }

  /** The paper's method. Without {@code prefilter} it draws each view at its own place alone. */
  static ViewFilter reference(Sweep sweep, boolean prefilter) {
    return new ViewFilter(sweep, () -> new ReferenceRows(sweep, prefilter));
  }

  /** Close to {@link #reference}, in a small part of its time. */
  static ViewFilter live(Sweep sweep, boolean prefilter) {
    return new ViewFilter(sweep, () -> new LiveRows(sweep, prefilter));
  }

  void apply(List<KeyView> keys, Output output) {
    Workers.forEach(
        (height + BAND_ROWS - 1) / BAND_ROWS,
        band -> {
          Rows rows = scratch.take();
          for (int y = band * BAND_ROWS; y < Math.min(height, (band + 1) * BAND_ROWS); y++) {
            rows.make(keys, y, output);
          }
          scratch.giveBack(rows);
        });
  }
}
