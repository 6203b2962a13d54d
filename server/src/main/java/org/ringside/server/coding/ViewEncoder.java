package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Rect;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireWriter;
import org.ringside.server.media.NativePictures.Region;

/** Codes one view: its depth first, since the colour's lead-in is warped by it. */
final class ViewEncoder implements AutoCloseable {
  /** How much finer a depth anchor is that has no plate: the whole colour warp rests on it. */
  private static final int FRESH_DEPTH_STEPS = 10;

  private final CodingSettings settings;
  private final int depthQp;
  private final TrackEncoder colourTrack;
  private final TrackEncoder depthTrack;
  private final DepthReducer reducer;
  private final AnchorQuantisers anchorQuantisers;
  private final RateControl rate;

  /** What to repeat when a ceiling leaves no room for a new picture. */
  private final @Nullable Picture lastColour;

  ViewEncoder(Catalog catalog, Track colour, CodingSettings settings, DecodedTracks decoded) {
    this.settings = settings;
    depthQp = DepthQuality.qp(catalog.rig(), settings.qp());
    int depthIndex = catalog.trackIndex(colour.rendition(), colour.view(), TrackKind.DEPTH);
    colourTrack = new TrackEncoder(catalog, catalog.tracks().indexOf(colour), settings, decoded);
    depthTrack = new TrackEncoder(catalog, depthIndex, settings, decoded);
    reducer =
        new DepthReducer(
            new DepthCodes(catalog.rig().depthRange()), catalog.tracks().get(depthIndex).size());
    anchorQuantisers = new AnchorQuantisers(colour.size());
    rate = new RateControl(settings, catalog.fps());
    lastColour = settings.ceilingBitsPerSecond() > 0 ? new Picture(colour.size()) : null;
  }

  /**
   * {@code references} names other views, nearest first, whose pictures are already coded. Inside a
   * group, no {@code depth} keeps the one before.
   */
  List<CodedPicture> encode(
      Stamp stamp, Picture colour, @Nullable DepthMap depth, List<String> references) {
    if (lastColour != null) {
      if (!stamp.isAnchor() && rate.mustRepeat()) {
        CodedPicture repeat =
            colourTrack.encodeNext(stamp, lastColour, CodingSettings.MAX_QP, List.of());
        rate.spend(bytesOf(List.of(repeat)));
        return List.of(repeat);
      }
      lastColour.copyFrom(colour);
    }
    Picture codes = depth == null ? null : reducer.reduce(depth);
    return stamp.isAnchor()
        ? encodeAnchors(stamp, colour, Objects.requireNonNull(codes), references)
        : encodeNext(stamp, colour, codes, references);
  }

  void leanFarBack(boolean isOn) {
    colourTrack.leanFarBack(isOn);
    depthTrack.leanFarBack(isOn);
  }

  /** What restores all that one group hands on to the next, the plates aside. */
  Runnable bookmark() {
    Runnable quantisers = anchorQuantisers.bookmark();
    Runnable budget = rate.bookmark();
    return () -> {
      quantisers.run();
      budget.run();
    };
  }

  private List<CodedPicture> encodeAnchors(
      Stamp stamp, Picture colour, Picture codes, List<String> references) {
    anchorQuantisers.observe(colour);
    int penalty = rate.startGroup(stamp.plateGroup());
    while (true) {
      int anchorDepthQp = bounded(depthQp + penalty - depthAnchorSteps(stamp));
      CodedPicture depthAnchor =
          depthTrack.encodeAnchor(
              stamp,
              codes,
              List.of(new Region(Rect.covering(codes.size()), anchorDepthQp)),
              references);
      CodedPicture colourAnchor =
          colourTrack.encodeAnchor(
              stamp,
              colour,
              anchorQuantisers.regions(settings.qp() + penalty, stamp.plateGroup()),
              references);
      List<CodedPicture> anchors = List.of(depthAnchor, colourAnchor);
      int judged = rate.judgeAnchors(stamp.plateGroup(), penalty, bytesOf(anchors));
      if (judged == penalty) {
        return anchors;
      }
      penalty = judged;
    }
  }

  private int depthAnchorSteps(Stamp stamp) {
    boolean warped = settings.prediction() != CodingSettings.Prediction.NONE;
    return warped && (stamp.plateGroup() || !settings.usesPlates())
        ? FRESH_DEPTH_STEPS
        : AnchorQuantisers.ANCHOR_STEPS;
  }

  private List<CodedPicture> encodeNext(
      Stamp stamp, Picture colour, @Nullable Picture codes, List<String> references) {
    int penalty = rate.nextPenalty();
    List<CodedPicture> pictures = new ArrayList<>(2);
    if (codes != null && reducer.changed()) {
      pictures.add(depthTrack.encodeNext(stamp, codes, bounded(depthQp + penalty), List.of()));
    }
    pictures.add(
        colourTrack.encodeNext(stamp, colour, bounded(settings.qp() + penalty), references));
    rate.spendOnPictures(bytesOf(pictures));
    return pictures;
  }

  private static int bounded(int qp) {
    return Math.max(1, Math.min(qp, CodingSettings.MAX_QP));
  }

  private static int bytesOf(List<CodedPicture> pictures) {
    return pictures.stream().mapToInt(WireWriter::length).sum();
  }

  @Override
  public void close() {
    colourTrack.close();
    depthTrack.close();
  }
}
