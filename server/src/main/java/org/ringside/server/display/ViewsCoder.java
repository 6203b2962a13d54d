package org.ringside.server.display;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.common.ViewInstant;

/**
 * A display's views through the hypercube encoder. It uses no plates, since it starts whenever it
 * is asked to.
 */
final class ViewsCoder implements RenditionCoder {
  private final Catalog stream;
  private final String rendition;
  private final ViewFilter filter;
  private final List<Picture> colours;
  private final List<DepthMap> depths;
  private final boolean warps;
  private final int groupLength;
  private final MultiviewEncoder encoder;
  private final List<CodedPicture> coded = new ArrayList<>();
  private List<Track> ownTracks = List.of();

  /** The encoder starts a group by its frame numbers, so it is given numbers of its own. */
  private long ownGroups;

  ViewsCoder(Sweep sweep, Catalog stream, double fps, CodingSettings settings) {
    this.stream = stream;
    rendition = sweep.display().name();
    filter = ViewFilter.live(sweep, true);
    ViewRig rig = sweep.rig(stream.rig().up());
    colours = rig.views().stream().map(view -> new Picture(rig.size())).toList();
    depths = rig.views().stream().map(view -> new DepthMap(rig.size())).toList();
    warps = settings.prediction() == CodingSettings.Prediction.GEOMETRIC;
    groupLength = settings.groupLength();
    encoder = new MultiviewEncoder(rendition, rig, fps, settings, new Intake());
    encoder.codeDepthForAnchorsOnly();
  }

  @Override
  public List<CodedPicture> code(List<KeyView> keys, long group, boolean startsGroup) {
    filter.apply(
        keys,
        new ViewFilter.Output(0, Tile.whole(colours), startsGroup && warps ? depths : List.of()));
    ownGroups += startsGroup ? 1 : 0;
    coded.clear();
    encoder.encode(new ViewInstant(ownGroups * groupLength, 0, 0, colours, depths, () -> {}));
    return coded.stream().map(picture -> inStream(picture, group)).toList();
  }

  private CodedPicture inStream(CodedPicture picture, long group) {
    Track own = ownTracks.get(picture.track());
    int track = stream.trackIndex(rendition, own.view(), own.kind());
    GroupHeader header = picture.header();
    if (header == null) {
      return new CodedPicture(track, null, picture.accessUnit());
    }
    Recipe old = header.recipe();
    List<Recipe.Dependency> inGroup =
        old.dependencies().stream()
            .map(on -> new Recipe.Dependency(on.view(), on.kind(), group))
            .toList();
    Recipe recipe = new Recipe(old.method(), old.hash(), inGroup, old.parameters());
    return new CodedPicture(
        track, new GroupHeader(header.parameterSets(), recipe), picture.accessUnit());
  }

  @Override
  public void close() {
    encoder.close();
  }

  private final class Intake implements StreamSink {
    @Override
    public void announce(Catalog catalog) {
      ownTracks = catalog.tracks();
    }

    @Override
    public void publish(CodedInstant instant) {
      coded.addAll(instant.pictures());
    }
  }
}
