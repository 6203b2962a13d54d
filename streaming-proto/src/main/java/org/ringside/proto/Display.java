package org.ringside.proto;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;

/**
 * A 3D display that a stream is coded for. Its views stand on a line, left to right, and look the
 * same way; their principal points move so that the focal plane stands still.
 *
 * @param size of one view
 * @param aspect of one view as it is shown, whose pixels need not be square
 * @param columns of its quilt, whose first view is at the bottom left
 * @param tiled whether its views travel as one quilt, and not each in a track of its own
 * @param recorded whether the stream's own views are this display's, so that it adds no renditions
 * @param intrinsics of a view in the middle of the line
 * @param step from one view to the next, in the rig's unit
 * @param focus the depth of the focal plane
 */
public record Display(
    String name,
    int views,
    Size size,
    double aspect,
    int columns,
    boolean tiled,
    boolean recorded,
    Intrinsics intrinsics,
    double step,
    double focus,
    @Nullable Lenticular lenticular) {
  /** The view name of a track that holds several views. */
  public static final String QUILT = "quilt";

  /**
   * A slanted sheet of lenses.
   *
   * @param pitchPx from one lens to the next along a row; negative where the views run backward
   * @param slope how many pixels the lenses move to the right from one row to the next below
   * @param offset where the first lens starts in the top row, in lenses
   */
  public record Lenticular(double pitchPx, double slope, double offset) {}

  /** The rendition that has the views as one quilt of ordinary H.264. */
  public String quiltRendition() {
    return tiled ? name : name + "-quilt";
  }

  /** The rendition that has the middle views twice, with the pre-filter and without. */
  public String comparisonRendition() {
    return name + "-compare";
  }

  /** Its own name is a rendition's too. */
  boolean hasRendition(String rendition) {
    return !recorded && List.of(name, quiltRendition(), comparisonRendition()).contains(rendition);
  }

  public List<String> viewNames() {
    return IntStream.range(0, views).mapToObj(view -> "view" + view).toList();
  }

  /** How far to the right of the middle a view stands. Lead-ins depend on this arithmetic. */
  public double place(double view) {
    return (view - (views - 1) / 2.0) * step;
  }

  /** A view's horizontal principal point. Lead-ins depend on this arithmetic. */
  public double principalX(double view) {
    return intrinsics.ox() + intrinsics.fx() * place(view) / focus;
  }

  /** The entry for a stream that holds nothing but this display's views. */
  public Display asRecorded() {
    return new Display(
        name, views, size, aspect, columns, tiled, true, intrinsics, step, focus, lenticular);
  }
}
