package org.ringside.server.coding;

import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.MotionBlend;
import org.ringside.model.leadin.Warped;
import org.ringside.model.picture.Picture;
import org.ringside.proto.FormatException;
import org.ringside.proto.LeadInBuilder;
import org.ringside.proto.Recipe.Dependency;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;

/**
 * Builds the lead-ins inside a group of an archive. Only blocks that changed in the view's previous
 * picture are touched, so that the still background stays as it is and no map has to be sent.
 */
final class PictureLeadIns {
  /** A block has changed if its luma differs by more than this, in sum. */
  private static final int CHANGED_LEVELS = 256;

  private final Track track;
  private final LeadInBuilder builder;
  private final MotionBlend blend;
  private final Picture previous;
  private final Picture leadIn;
  private final BlockMap changed;

  PictureLeadIns(Track track, LeadInBuilder builder) {
    this.track = track;
    this.builder = builder;
    blend = new MotionBlend(track.size());
    previous = new Picture(track.size());
    leadIn = new Picture(track.size());
    changed = new BlockMap(track.size());
  }

  /** Takes each decoded picture of the track. */
  void observe(Picture decoded, boolean anchor) {
    int width = track.size().width();
    for (int block = 0; block < changed.count(); block++) {
      Rect bounds = changed.bounds(block);
      int sum = 0;
      for (int y = bounds.top(); !anchor && y < bounds.bottom(); y++) {
        for (int at = y * width + bounds.left(); at < y * width + bounds.right(); at++) {
          sum += Math.abs((decoded.luma()[at] & 255) - (previous.luma()[at] & 255));
        }
      }
      changed.setWarped(block, sum > CHANGED_LEVELS);
    }
    previous.copyFrom(decoded);
  }

  Picture previous() {
    return previous;
  }

  BlockMap changed() {
    return changed;
  }

  /** From the parent's colour at this instant. The result holds until the next call. */
  Picture build(List<Dependency> dependencies) {
    if (dependencies.size() != 1 || track.kind() != TrackKind.COLOUR) {
      throw new FormatException("a lead-in by motion needs one other view's colour");
    }
    Dependency parent = dependencies.get(0);
    Warped warped =
        builder.warp(
            List.of(
                parent,
                new Dependency(parent.view(), TrackKind.DEPTH, parent.group()),
                new Dependency(track.view(), TrackKind.DEPTH, parent.group())),
            changed);
    blend.compose(previous, warped, changed, leadIn);
    return leadIn;
  }
}
