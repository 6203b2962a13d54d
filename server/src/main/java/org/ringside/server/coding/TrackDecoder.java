package org.ringside.server.coding;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringside.model.leadin.LeadIn;
import org.ringside.model.picture.Picture;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.FormatException;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.LeadInBuilder;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.h264.AnnexB;
import org.ringside.proto.h264.PcmPictureWriter;

/** Decodes one track exactly as a viewer does, and keeps its latest picture and its plate. */
final class TrackDecoder implements AutoCloseable {
  private final Track track;
  private final H264Decoder decoder = new H264Decoder();
  private final LeadInBuilder builder;
  private final @Nullable PictureLeadIns pictureLeadIns;
  private final Picture latest;
  private final Picture plate;
  private long latestGroup = -1;
  private long plateGroup = -1;
  private @Nullable PcmPictureWriter pcm;
  private int picturesSinceIdr;
  private Consumer<ByteBuffer> tap = accessUnit -> {};

  TrackDecoder(Track track, LeadInBuilder builder) {
    this.track = track;
    this.builder = builder;
    boolean archived = track.rendition().equals(Track.ARCHIVE) && track.kind() == TrackKind.COLOUR;
    pictureLeadIns = archived ? new PictureLeadIns(track, builder) : null;
    latest = new Picture(track.size());
    plate = new Picture(track.size());
  }

  /** Shows {@code newTap} all that the H.264 decoder is fed, lead-ins included. */
  void tap(Consumer<ByteBuffer> newTap) {
    tap = newTap;
  }

  LeadInBuilder builder() {
    return builder;
  }

  /** Null unless this is colour in an archive. */
  @Nullable PictureLeadIns pictureLeadIns() {
    return pictureLeadIns;
  }

  void decode(Stamp stamp, CodedPicture picture) {
    decode(
        stamp,
        picture,
        recipe ->
            recipe.method() == Recipe.Method.MOTION && pictureLeadIns != null
                ? pictureLeadIns.build(recipe.dependencies())
                : builder.build(recipe));
  }

  /** For an encoder, whose {@code leadIns} has the picture's lead-in at hand. */
  void decode(Stamp stamp, CodedPicture picture, Function<Recipe, Picture> leadIns) {
    byte[] accessUnit = picture.accessUnit().array();
    GroupHeader header = picture.header();
    if (header != null) {
      pcm = new PcmPictureWriter(header.parameterSets().array());
      picturesSinceIdr = 0;
    }
    if (pcm == null || (header == null && latestGroup != stamp.group())) {
      throw new FormatException(
          "group " + stamp.group() + " of " + track.view() + " has no anchor");
    }
    Recipe recipe = picture.recipe();
    if (recipe.method() != Recipe.Method.NONE) {
      Picture leadIn = leadIns.apply(recipe);
      if (LeadIn.hash(leadIn) != recipe.hash()) {
        throw new FormatException(
            "a lead-in of "
                + track.view()
                + " in group "
                + stamp.group()
                + " differs from the encoder's");
      }
      ByteBuffer hidden = decoder.roomForHidden(pcm.mostBytes(leadIn.size()));
      pcm.write(leadIn, picturesSinceIdr, hidden);
      tap.accept(hidden.flip().duplicate());
      decoder.decodeHidden(hidden.limit());
      picturesSinceIdr++;
    } else if (header != null) {
      accessUnit = AnnexB.join(header.parameterSets().array(), accessUnit);
    }
    tap.accept(ByteBuffer.wrap(accessUnit));
    decoder.decode(accessUnit, latest);
    picturesSinceIdr++;
    latestGroup = stamp.group();
    if (pictureLeadIns != null) {
      pictureLeadIns.observe(latest, header != null);
    }
    if (header != null && stamp.plateGroup()) {
      plate.copyFrom(latest);
      plateGroup = stamp.group();
    }
  }

  Picture latest() {
    return latest;
  }

  /** What a dependency on {@code group} means while {@code currentGroup} is being decoded. */
  Picture pictureOf(long group, long currentGroup) {
    if (group == currentGroup ? group != latestGroup : group != plateGroup) {
      throw new FormatException(
          "the anchor of " + track.view() + " in group " + group + " is missing");
    }
    return group == currentGroup ? latest : plate;
  }

  @Override
  public void close() {
    decoder.close();
  }
}
