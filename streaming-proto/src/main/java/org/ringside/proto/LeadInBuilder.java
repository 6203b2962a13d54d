package org.ringside.proto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.ColourWarp;
import org.ringside.model.leadin.DepthWarp;
import org.ringside.model.leadin.LeadIn;
import org.ringside.model.leadin.Warped;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Recipe.Dependency;

/**
 * Follows recipes for one track. Among a recipe's dependencies, the track's own anchor is the
 * plate, and the other views are the references, nearest first.
 */
public final class LeadInBuilder {
  private final ViewRig rig;
  private final Track track;
  private final Function<Dependency, Picture> decoded;
  private final Warped warped;
  private final Picture leadIn;

  /** {@code decoded} gives the decoded picture that a dependency names, or throws. */
  public LeadInBuilder(ViewRig rig, Track track, Function<Dependency, Picture> decoded) {
    this.rig = rig;
    this.track = track;
    this.decoded = decoded;
    warped = new Warped(track.size());
    leadIn = new Picture(track.size());
  }

  /** The lead-in of any recipe but {@code none}. It holds until the next call. */
  public Picture build(Recipe recipe) {
    List<Dependency> dependencies = recipe.dependencies();
    if (recipe.method() == Recipe.Method.PLATE || recipe.method() == Recipe.Method.DISPARITY) {
      if (dependencies.size() != 1 || dependencies.get(0).kind() != track.kind()) {
        throw new FormatException("a copied lead-in needs one anchor of its own kind");
      }
      LeadIn.copy(decoded.apply(dependencies.get(0)), leadIn);
      return leadIn;
    }
    if (recipe.method() != Recipe.Method.WARP && recipe.method() != Recipe.Method.BLOCKS) {
      throw new FormatException("an anchor cannot have the lead-in " + recipe.method());
    }
    WarpParameters parameters = WarpParameters.read(recipe.parameters(), track.size());
    warp(dependencies, parameters.blocks());
    return compose(dependencies, parameters);
  }

  /** The first half of {@link #build}, which an encoder calls before it knows its recipe. */
  public Warped warp(List<Dependency> dependencies, BlockMap blocks) {
    int viewIndex = rig.indexOf(track.view());
    List<ColourWarp.Reference> references = new ArrayList<>();
    for (Dependency dependency : dependencies) {
      if (dependency.kind() == track.kind() && !dependency.view().equals(track.view())) {
        Picture depth = require(dependencies, dependency.view(), TrackKind.DEPTH);
        references.add(
            new ColourWarp.Reference(
                rig.indexOf(dependency.view()), decoded.apply(dependency), depth));
      }
    }
    if (references.isEmpty()) {
      throw new FormatException("a warp needs a reference");
    }
    if (track.kind() == TrackKind.DEPTH) {
      DepthWarp.warp(
          rig, viewIndex, references.get(0).viewIndex(), references.get(0).depth(), warped);
    } else {
      Picture ownDepth = require(dependencies, track.view(), TrackKind.DEPTH);
      new ColourWarp(rig, viewIndex, ownDepth, references).warp(blocks, warped);
    }
    return warped;
  }

  /** The second half of {@link #build}, from the latest warp. */
  public Picture compose(List<Dependency> dependencies, WarpParameters parameters) {
    Picture plate = find(dependencies, track.view(), track.kind());
    if (plate == null && parameters.blocks().warpedCount() < parameters.blocks().count()) {
      throw new FormatException("a block map needs a plate");
    }
    if (plate == null && track.kind() == TrackKind.COLOUR) {
      ColourWarp.guessHoles(rig, require(dependencies, track.view(), TrackKind.DEPTH), warped);
    }
    LeadIn.compose(warped, parameters.brightness(), parameters.blocks(), plate, leadIn);
    return leadIn;
  }

  private Picture require(List<Dependency> dependencies, String view, TrackKind kind) {
    Picture picture = find(dependencies, view, kind);
    if (picture == null) {
      throw new FormatException("a warp needs the " + kind.key() + " of " + view);
    }
    return picture;
  }

  private @Nullable Picture find(List<Dependency> dependencies, String view, TrackKind kind) {
    for (Dependency dependency : dependencies) {
      if (dependency.kind() == kind && dependency.view().equals(view)) {
        return decoded.apply(dependency);
      }
    }
    return null;
  }
}
