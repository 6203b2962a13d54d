package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Rect;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.Brightness;
import org.ringside.model.leadin.LeadIn;
import org.ringside.model.leadin.Warped;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Bytes;
import org.ringside.proto.LeadInBuilder;
import org.ringside.proto.Recipe;
import org.ringside.proto.Recipe.Dependency;
import org.ringside.proto.Recipe.Method;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WarpParameters;

/** Decides what one track's lead-in is made of, by what the picture after it will cost. */
final class LeadInChooser {
  /** An anchor costs more as a P picture than as an IDR, unless the lead-in saves this share. */
  private static final double MIN_SAVING = 0.06;

  /** What a warped block adds to the block map. */
  private static final double MAP_BITS = 16;

  /** What a warp adds to the header, and the least share that it must save beside a plate. */
  private static final double WARP_BITS = 300;

  private static final double MIN_WARP_SAVING = 0.02;

  /** A block that the plate predicts this much better than intra coding is not worth a warp. */
  private static final double SETTLED_SHARE = 0.2;

  /** The share of a picture that further references must reveal, since viewers must fetch them. */
  private static final double MIN_REVEALED = 0.01;

  /** x264's own motion search leaves about this share of what standing still would cost. */
  private static final double MOTION_SHARE = 0.9;

  /** A recipe and its picture, which holds until the next choice. */
  record Choice(Recipe recipe, Picture leadIn) {}

  private final Track track;
  private final LeadInBuilder builder;
  private final BlockMap grid;
  private final float[] intraBits;
  private final float[] unwarpedBits;
  private final @Nullable BlockCost[] costByQp = new BlockCost[CodingSettings.MAX_QP + 1];

  LeadInChooser(Track track, LeadInBuilder builder) {
    this.track = track;
    this.builder = builder;
    grid = new BlockMap(track.size());
    intraBits = new float[grid.count()];
    unwarpedBits = new float[grid.count()];
  }

  /** One anchor as it is. */
  Choice copy(Method method, Dependency anchor) {
    List<Dependency> dependencies = List.of(anchor);
    Picture leadIn = builder.build(new Recipe(method, 0, dependencies, Bytes.EMPTY));
    return new Choice(new Recipe(method, LeadIn.hash(leadIn), dependencies, Bytes.EMPTY), leadIn);
  }

  /**
   * The best of plate, warp and a mix of them, or null where none of them pays.
   *
   * @param references the names of other views, nearest first
   */
  @Nullable Choice choose(
      Picture source, int qp, long group, List<String> references, @Nullable Dependency plate) {
    BlockCost cost = costAt(qp);
    Choice plateAlone = plate == null ? null : copy(Method.PLATE, plate);
    double intra = 0;
    double unwarped = 0;
    for (int block = 0; block < grid.count(); block++) {
      Rect bounds = grid.bounds(block);
      intraBits[block] = cost.intra(source, bounds);
      unwarpedBits[block] =
          plateAlone == null
              ? intraBits[block]
              : Math.min(intraBits[block], cost.predicted(source, plateAlone.leadIn(), bounds));
      intra += intraBits[block];
      unwarped += unwarpedBits[block];
    }
    double needed = (1 - MIN_SAVING) * intra;
    if (!references.isEmpty()) {
      double neededOfWarp = Math.min(needed, (1 - MIN_WARP_SAVING) * unwarped) - WARP_BITS;
      Choice warp =
          tryWarp(source, cost, new Inputs(group, references, plate), unwarped - neededOfWarp);
      if (warp != null) {
        return warp;
      }
    }
    return plate != null && unwarped < needed ? copy(Method.PLATE, plate) : null;
  }

  /** The lead-in of a picture inside a group, or null where the parent shows too little of it. */
  @Nullable Choice chooseInGroup(
      Picture source, int qp, PictureLeadIns leadIns, Dependency parent) {
    BlockMap changed = leadIns.changed();
    if (changed.warpedCount() == 0) {
      return null;
    }
    Picture leadIn = leadIns.build(List.of(parent));
    BlockCost cost = costAt(qp);
    double with = 0;
    double without = 0;
    for (int block = 0; block < grid.count(); block++) {
      if (changed.isWarped(block)) {
        with += cost.predicted(source, leadIn, grid.bounds(block));
        without += cost.predicted(source, leadIns.previous(), grid.bounds(block));
      }
    }
    if (with + WARP_BITS > MOTION_SHARE * without) {
      return null;
    }
    return new Choice(
        new Recipe(Method.MOTION, LeadIn.hash(leadIn), List.of(parent), Bytes.EMPTY), leadIn);
  }

  private @Nullable Choice tryWarp(
      Picture source, BlockCost cost, Inputs inputs, double neededSavingBits) {
    boolean hasPlate = inputs.plate() != null;
    BlockMap blocks =
        where(
            block ->
                !hasPlate || unwarpedBits[block] > MAP_BITS + SETTLED_SHARE * intraBits[block]);
    List<Dependency> dependencies = inputs.dependencies(track, 1);
    Warped warped = builder.warp(dependencies, blocks);
    if (track.kind() == TrackKind.COLOUR && inputs.references().size() > 1) {
      dependencies = revealHoles(inputs, blocks, warped);
    }
    Brightness brightness =
        track.kind() == TrackKind.COLOUR
            ? BrightnessFit.of(source, warped, blocks)
            : Brightness.UNCHANGED;
    WarpParameters parameters = new WarpParameters(brightness, blocks);
    Picture leadIn = builder.compose(dependencies, parameters);
    double savedBits = 0;
    for (int block = 0; block < grid.count(); block++) {
      if (blocks.isWarped(block)) {
        double saved =
            unwarpedBits[block]
                - cost.predicted(source, leadIn, grid.bounds(block))
                - (hasPlate ? MAP_BITS : 0);
        blocks.setWarped(block, saved > 0 || !hasPlate);
        savedBits += Math.max(saved, 0);
      }
    }
    if (savedBits <= neededSavingBits) {
      return null;
    }
    if (hasPlate) {
      leadIn = builder.compose(dependencies, parameters);
    }
    return new Choice(
        new Recipe(
            hasPlate ? Method.BLOCKS : Method.WARP,
            LeadIn.hash(leadIn),
            dependencies,
            parameters.write()),
        leadIn);
  }

  /** Tries all references where the nearest left holes, and keeps them if they fill enough. */
  private List<Dependency> revealHoles(Inputs inputs, BlockMap blocks, Warped warped) {
    List<Dependency> nearest = inputs.dependencies(track, 1);
    List<Dependency> all = inputs.dependencies(track, inputs.references().size());
    BlockMap holed = where(block -> blocks.isWarped(block) && holesIn(warped, block) > 0);
    int holes = holesIn(warped, holed);
    builder.warp(all, holed);
    int revealed = holes - holesIn(warped, holed);
    if (revealed >= MIN_REVEALED * track.size().area()) {
      return all;
    }
    builder.warp(nearest, holed);
    return nearest;
  }

  private int holesIn(Warped warped, BlockMap blocks) {
    int holes = 0;
    for (int block = 0; block < blocks.count(); block++) {
      holes += blocks.isWarped(block) ? holesIn(warped, block) : 0;
    }
    return holes;
  }

  private int holesIn(Warped warped, int block) {
    Rect bounds = grid.bounds(block);
    int holes = 0;
    for (int y = bounds.top(); y < bounds.bottom(); y++) {
      for (int x = bounds.left(); x < bounds.right(); x++) {
        holes += warped.sources()[y * track.size().width() + x] == Warped.HOLE ? 1 : 0;
      }
    }
    return holes;
  }

  private BlockMap where(IntPredicate isWarped) {
    BlockMap blocks = new BlockMap(track.size());
    for (int block = 0; block < blocks.count(); block++) {
      blocks.setWarped(block, isWarped.test(block));
    }
    return blocks;
  }

  private BlockCost costAt(int qp) {
    BlockCost cost = costByQp[qp];
    if (cost == null) {
      cost = new BlockCost(qp);
      costByQp[qp] = cost;
    }
    return cost;
  }

  private record Inputs(long group, List<String> references, @Nullable Dependency plate) {
    List<Dependency> dependencies(Track track, int referenceCount) {
      List<Dependency> dependencies = new ArrayList<>();
      boolean colour = track.kind() == TrackKind.COLOUR;
      for (String reference : references.subList(0, referenceCount)) {
        dependencies.add(new Dependency(reference, TrackKind.DEPTH, group));
        if (colour) {
          dependencies.add(new Dependency(reference, TrackKind.COLOUR, group));
        }
      }
      if (colour) {
        dependencies.add(new Dependency(track.view(), TrackKind.DEPTH, group));
      }
      if (plate != null) {
        dependencies.add(plate);
      }
      return dependencies;
    }
  }
}
