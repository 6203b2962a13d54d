package org.ringside.server.common;

import java.util.List;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;

/**
 * What a stream is made of for the time being. A change of it starts a new epoch.
 *
 * @param rig the views that have pictures
 * @param down the views whose cameras are down
 */
public record Lineup(ViewRig rig, List<View> down, double fps, boolean hasSound) {
  /** Every view of a rig, without sound. */
  public static Lineup of(ViewRig rig, double fps) {
    return new Lineup(rig, List.of(), fps, false);
  }
}
