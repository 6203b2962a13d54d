package org.ringside.server.coding;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;

/** One view in a rendition of ordinary H.264, which may start at any instant. */
final class PlainView implements AutoCloseable {
  private final int viewIndex;
  private final ViewEncoder encoder;
  private final @Nullable Shrinker shrinker;
  private long group = -1;

  PlainView(Catalog catalog, Track colour, CodingSettings settings) {
    viewIndex = catalog.rig().indexOf(colour.view());
    // Without lead-ins nothing is ever decoded, so there is nothing to close.
    encoder = new ViewEncoder(catalog, colour, settings, new DecodedTracks(catalog));
    Size full = catalog.rig().size();
    shrinker = colour.size().equals(full) ? null : new Shrinker(full, colour.size());
  }

  int viewIndex() {
    return viewIndex;
  }

  /** The latest group that it has pictures in. */
  long group() {
    return group;
  }

  /** Its first picture in a group is an IDR, wherever in the group that is. */
  List<CodedPicture> encode(Stamp stamp, Picture colour, DepthMap depth) {
    Stamp own =
        new Stamp(
            stamp.epoch(),
            stamp.group(),
            stamp.group() == group ? stamp.codingIndex() : 0,
            stamp.displayIndex(),
            stamp.frame(),
            stamp.captureTimeUs(),
            stamp.arrivalTimeUs(),
            false);
    group = stamp.group();
    return encoder.encode(
        own, shrinker == null ? colour : shrinker.shrink(colour), depth, List.of());
  }

  @Override
  public void close() {
    encoder.close();
    if (shrinker != null) {
      shrinker.close();
    }
  }
}
