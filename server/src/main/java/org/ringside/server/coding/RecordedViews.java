package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;

/**
 * The pictures of a stream that is passed on as it was coded. It decodes only what is asked for.
 */
public final class RecordedViews implements ViewPictures, AutoCloseable {
  private final MultiviewDecoder decoder;
  private final List<CodedInstant> group = new ArrayList<>();
  private final int[] instantsDecoded;
  private @Nullable CodedInstant undecodedPlates;
  private boolean anchorsDecoded;

  /** For one epoch. */
  public RecordedViews(Catalog catalog) {
    decoder = new MultiviewDecoder(catalog);
    instantsDecoded = new int[catalog.rig().views().size()];
  }

  /** Takes each instant in turn. */
  public void advance(CodedInstant instant) {
    if (instant.stamp().isAnchor()) {
      if (instant.stamp().plateGroup()) {
        undecodedPlates = null;
      } else if (!anchorsDecoded && !group.isEmpty() && group.get(0).stamp().plateGroup()) {
        undecodedPlates = group.get(0);
      }
      group.clear();
      anchorsDecoded = false;
    }
    group.add(instant);
  }

  @Override
  public Picture colour(int viewIndex) {
    catchUp(viewIndex);
    return decoder.colour(viewIndex);
  }

  @Override
  public DepthMap depth(int viewIndex) {
    catchUp(viewIndex);
    return decoder.depth(viewIndex);
  }

  private void catchUp(int viewIndex) {
    if (!anchorsDecoded) {
      Stream.ofNullable(undecodedPlates).forEach(decoder::decode);
      undecodedPlates = null;
      decoder.decode(group.get(0));
      anchorsDecoded = true;
      Arrays.fill(instantsDecoded, 1);
    }
    Catalog catalog = decoder.catalog();
    String view = catalog.rig().views().get(viewIndex).name();
    for (CodedInstant instant : group.subList(instantsDecoded[viewIndex], group.size())) {
      List<CodedPicture> own =
          instant.pictures().stream()
              .filter(picture -> catalog.tracks().get(picture.track()).view().equals(view))
              .toList();
      decoder.decode(new CodedInstant(instant.stamp(), own));
    }
    instantsDecoded[viewIndex] = group.size();
  }

  @Override
  public void close() {
    decoder.close();
  }
}
