package org.ringside.model.planning;

import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;

/**
 * The views that a rig's cameras become. Views are ordered from left to right, which need not be
 * the rig file's order: match them by name.
 *
 * @param explanation sentences on the choice of layout
 * @param warnings sentences on what the rig's owner should mend
 * @param inputSizes for each camera in the rig file's order, the size to ingest it at, so that
 *     rectification neither aliases nor works on pixels that no view keeps
 * @param costs for each camera in the rig file's order
 */
public record LayoutPlan(
    ViewRig viewRig,
    List<String> explanation,
    List<String> warnings,
    List<Size> inputSizes,
    List<ViewCost> costs) {

  public LayoutPlan {
    explanation = List.copyOf(explanation);
    warnings = List.copyOf(warnings);
    inputSizes = List.copyOf(inputSizes);
    costs = List.copyOf(costs);
  }
}
