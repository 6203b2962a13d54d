package org.ringside.server.coding;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Recipe.Dependency;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.h264.AnnexB;
import org.ringside.server.coding.LeadInChooser.Choice;
import org.ringside.server.media.NativePictures.Region;

/** Codes one track: x264 is shown each lead-in, and the bytes that it makes of it are dropped. */
final class TrackEncoder implements AutoCloseable {
  /** x264's copy of a lead-in is then about 67 dB from the exact one that viewers have. */
  static final int LEAD_IN_QP = 0;

  /** At no cost in time, these gain 2% in luma and give up 0.3 dB of chroma. */
  private static final String COLOUR_OPTIONS = ":deblock=1:deadzone-inter=16";

  /** Depth is small and all edges, which repay a closer search than colour gets. */
  private static final String DEPTH_OPTIONS =
      ":subme=6:trellis=1:partitions=all:chroma-me=0:weightp=0";

  /** Half as much time again, for under 1% of depth's bytes. */
  private static final String FINE_DEPTH_OPTIONS = ":subme=7:trellis=2:partitions=all:weightp=0";

  /** Each part of a block may lean on its lead-in or on the picture before that. */
  private static final String ARCHIVE_OPTIONS = ":ref=2:mixed-refs=1:weightp=0";

  /** Lets the picture after a flash of up to three lean on a moved anchor, past the flash. */
  static final int FAR_BACK_REFERENCES = 4;

  private static final String FAR_BACK_OPTIONS = ":mixed-refs=1:ref=" + FAR_BACK_REFERENCES;

  private final int index;
  private final Track track;
  private final CodingSettings settings;
  private final double fps;
  private final H264Encoder usual;
  private @Nullable H264Encoder farBack;
  private H264Encoder encoder;
  private final DecodedTracks decoded;
  private @Nullable LeadInChooser chooser;
  private long plateGroup = -1;

  TrackEncoder(Catalog catalog, int index, CodingSettings settings, DecodedTracks decoded) {
    this.index = index;
    this.settings = settings;
    track = catalog.tracks().get(index);
    fps = catalog.fps();
    usual = open("");
    encoder = usual;
    this.decoded = decoded;
  }

  private H264Encoder open(String moreOptions) {
    return H264Encoder.steered(
        track.size(), fps, settings.effort(), x264Options(track.kind(), settings) + moreOptions);
  }

  /** Between groups: whether pictures have four references, if the preset gives them fewer. */
  void leanFarBack(boolean isOn) {
    if (isOn && farBack == null && settings.effort() != CodingSettings.Effort.SLOW) {
      farBack = open(FAR_BACK_OPTIONS);
    }
    encoder = isOn && farBack != null ? farBack : usual;
  }

  /** Made when first needed, since a track without lead-ins needs no decoder. */
  private LeadInChooser chooser() {
    if (chooser == null) {
      chooser = new LeadInChooser(track, decoded.decoder(index).builder());
    }
    return chooser;
  }

  private static String x264Options(TrackKind kind, CodingSettings settings) {
    if (kind == TrackKind.COLOUR) {
      return COLOUR_OPTIONS + (settings.everyPicture() ? ARCHIVE_OPTIONS : "");
    }
    int beyondUsual = settings.effort().compareTo(CodingSettings.Effort.VERYFAST);
    if (beyondUsual < 0) {
      return "";
    }
    return beyondUsual > 0 || settings.everyPicture() ? FINE_DEPTH_OPTIONS : DEPTH_OPTIONS;
  }

  /** Starts a group. It may be called again for the same anchor, with other quantisers. */
  CodedPicture encodeAnchor(
      Stamp stamp, Picture source, List<Region> quantisers, List<String> references) {
    Choice choice =
        chooseLeadIn(stamp, source, quantisers.get(quantisers.size() - 1).qp(), references);
    byte[] idr =
        choice == null
            ? encoder.encode(source, true, quantisers)
            : encoder.encodeUnsent(choice.leadIn(), true, LEAD_IN_QP);
    byte[] anchor = choice == null ? idr : encoder.encode(source, false, quantisers);
    if (stamp.plateGroup()) {
      plateGroup = stamp.group();
    }
    return finish(stamp, new Bytes(AnnexB.parameterSets(idr)), choice, anchor);
  }

  private @Nullable Choice chooseLeadIn(
      Stamp stamp, Picture source, int qp, List<String> references) {
    Dependency plate = plateGroup < 0 || stamp.plateGroup() ? null : own(plateGroup);
    if (plate == null && references.isEmpty()) {
      return null;
    }
    return switch (settings.prediction()) {
      case GEOMETRIC -> chooser().choose(source, qp, stamp.group(), references, plate);
      case DISPARITY ->
          chooser()
              .copy(
                  Recipe.Method.DISPARITY,
                  new Dependency(references.get(0), track.kind(), stamp.group()));
      case NONE -> null;
    };
  }

  CodedPicture encodeNext(Stamp stamp, Picture source, int qp, List<String> references) {
    Choice choice = null;
    PictureLeadIns leadIns = references.isEmpty() ? null : decoded.decoder(index).pictureLeadIns();
    if (leadIns != null) {
      choice =
          chooser()
              .chooseInGroup(
                  source,
                  qp,
                  leadIns,
                  new Dependency(references.get(0), track.kind(), stamp.group()));
    }
    if (choice != null) {
      encoder.encodeUnsent(choice.leadIn(), false, LEAD_IN_QP);
    }
    return finish(stamp, null, choice, encoder.encode(source, false, qp));
  }

  private Dependency own(long group) {
    return new Dependency(track.view(), track.kind(), group);
  }

  /** Decodes what lead-ins will be built from, so that they start from what viewers have. */
  private CodedPicture finish(
      Stamp stamp, @Nullable Bytes parameterSets, @Nullable Choice choice, byte[] accessUnit) {
    Recipe recipe = choice == null ? Recipe.NONE : choice.recipe();
    CodedPicture picture =
        new CodedPicture(
            index,
            parameterSets == null ? null : new GroupHeader(parameterSets, recipe),
            recipe,
            new Bytes(AnnexB.slices(accessUnit)));
    if (settings.everyPicture()
        || (stamp.isAnchor() && settings.prediction() != CodingSettings.Prediction.NONE)) {
      decoded
          .decoder(index)
          .decode(stamp, picture, unused -> Objects.requireNonNull(choice).leadIn());
    }
    return picture;
  }

  @Override
  public void close() {
    usual.close();
    if (farBack != null) {
      farBack.close();
    }
  }
}
