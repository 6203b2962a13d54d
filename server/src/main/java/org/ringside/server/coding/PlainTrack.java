package org.ringside.server.coding;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Bytes;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.h264.AnnexB;

/** A colour track of ordinary H.264 that has no depth beside it, at a fixed quantiser. */
public final class PlainTrack implements AutoCloseable {
  private final int track;
  private final int qp;
  private final H264Encoder encoder;

  /** {@code track} is its index in the catalog. */
  public PlainTrack(int track, Size size, double fps, CodingSettings settings) {
    this.track = track;
    qp = settings.qp();
    encoder = H264Encoder.steered(size, fps, settings.effort(), "");
  }

  public CodedPicture encode(Picture picture, boolean startsGroup) {
    byte[] unit =
        encoder.encode(
            picture, startsGroup, qp - (startsGroup ? AnchorQuantisers.ANCHOR_STEPS : 0));
    GroupHeader header =
        startsGroup ? new GroupHeader(new Bytes(AnnexB.parameterSets(unit)), Recipe.NONE) : null;
    return new CodedPicture(track, header, new Bytes(AnnexB.slices(unit)));
  }

  @Override
  public void close() {
    encoder.close();
  }
}
