package org.ringside.server.display;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.picture.Picture;
import org.ringside.proto.CodedPicture;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.PlainTrack;

/** A display's views as one tiled track of ordinary H.264. */
final class QuiltCoder implements RenditionCoder {
  /** As many as a comparison shows: those that one eye sees with crosstalk, and room to move. */
  private static final int COMPARED_VIEWS = 8;

  private record Part(ViewFilter filter, ViewFilter.Output output) {}

  private final Picture picture;
  private final List<Part> parts;
  private final PlainTrack track;

  QuiltCoder(Sweep sweep, boolean compares, int trackIndex, double fps, CodingSettings settings) {
    Quilt quilt = compares ? comparison(sweep.profile()) : sweep.profile().quilt();
    picture = new Picture(quilt.size());
    List<Tile> tiles = quilt.tilesOf(picture);
    int count = compares ? tiles.size() / 2 : tiles.size();
    int first = (sweep.display().views() - count) / 2;
    parts =
        IntStream.range(0, compares ? 2 : 1)
            .mapToObj(
                part ->
                    new Part(
                        ViewFilter.live(sweep, part == 0),
                        new ViewFilter.Output(
                            first, tiles.subList(part * count, (part + 1) * count), List.of())))
            .toList();
    track = new PlainTrack(trackIndex, picture.size(), fps, settings);
  }

  /** The middle views with the pre-filter, and then the same ones without. */
  static Quilt comparison(Profile profile) {
    return Quilt.holding(2 * Math.min(profile.views(), COMPARED_VIEWS), profile.size());
  }

  @Override
  public List<CodedPicture> code(List<KeyView> keys, long group, boolean startsGroup) {
    parts.forEach(part -> part.filter().apply(keys, part.output()));
    return List.of(track.encode(picture, startsGroup));
  }

  @Override
  public void close() {
    track.close();
  }
}
