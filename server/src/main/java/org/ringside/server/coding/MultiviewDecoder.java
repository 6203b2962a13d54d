package org.ringside.server.coding;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Recipe;
import org.ringside.proto.TrackKind;
import org.ringside.server.common.Workers;

/** Decodes the instants of one epoch exactly as a viewer does. */
public final class MultiviewDecoder implements AutoCloseable {
  private final Catalog catalog;
  private final DecodedTracks tracks;
  private final Map<Integer, DepthMap> depths = new ConcurrentHashMap<>();
  private final Map<Integer, Picture> movedAnchors = new HashMap<>();
  private boolean showsMovedAnchors;

  public MultiviewDecoder(Catalog catalog) {
    this.catalog = catalog;
    tracks = new DecodedTracks(catalog);
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Shows {@code tap} a track as ordinary H.264, with its lead-ins written out. */
  void tap(int track, Consumer<ByteBuffer> tap) {
    tracks.decoder(track).tap(tap);
  }

  public void decode(CodedInstant instant) {
    tracks.enterGroup(instant.stamp().group());
    List<CodedPicture> pictures = instant.pictures();
    Consumer<CodedPicture> decode =
        picture -> tracks.decoder(picture.track()).decode(instant.stamp(), picture);
    boolean independent =
        pictures.stream().allMatch(picture -> picture.recipe().method() == Recipe.Method.NONE)
            && pictures.stream().map(CodedPicture::track).distinct().count() == pictures.size();
    if (independent) {
      Workers.forEach(pictures.size(), index -> decode.accept(pictures.get(index)));
    } else {
      pictures.forEach(decode);
    }
    showsMovedAnchors = false;
    if (instant.stamp().isAnchor() && instant.stamp().displayIndex() > 0) {
      for (CodedPicture picture : pictures) {
        Picture anchor = tracks.decoder(picture.track()).latest();
        movedAnchors
            .computeIfAbsent(picture.track(), unused -> new Picture(anchor.size()))
            .copyFrom(anchor);
      }
    }
  }

  /** Shows the anchors that were coded before their turn, in place of the latest pictures. */
  void showMovedAnchors(boolean isTheirTurn) {
    showsMovedAnchors = isTheirTurn;
  }

  /** A view's latest colour, which holds until the next instant is decoded. */
  public Picture colour(int viewIndex) {
    return latest(viewIndex, TrackKind.COLOUR);
  }

  /** A view's latest depth codes, at its depth track's size. */
  public Picture depthCodes(int viewIndex) {
    return latest(viewIndex, TrackKind.DEPTH);
  }

  /** {@link #depthCodes} as a map, which holds until that view's is next asked for. */
  public DepthMap depth(int viewIndex) {
    Picture codes = depthCodes(viewIndex);
    DepthMap depth = depths.computeIfAbsent(viewIndex, unused -> new DepthMap(codes.size()));
    new DepthCodes(catalog.rig().depthRange()).decode(codes, depth);
    return depth;
  }

  private Picture latest(int viewIndex, TrackKind kind) {
    String view = catalog.rig().views().get(viewIndex).name();
    int track = catalog.trackIndex(catalog.renditions().get(0), view, kind);
    Picture latest = tracks.decoder(track).latest();
    return showsMovedAnchors ? movedAnchors.getOrDefault(track, latest) : latest;
  }

  @Override
  public void close() {
    tracks.close();
  }
}
