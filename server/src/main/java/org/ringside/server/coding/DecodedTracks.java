package org.ringside.server.coding;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.FormatException;
import org.ringside.proto.LeadInBuilder;
import org.ringside.proto.Recipe.Dependency;

/** A decoder for each track of a catalog, and lead-ins built from what they hold. */
final class DecodedTracks implements AutoCloseable {
  private final Catalog catalog;
  private final List<TrackDecoder> decoders;
  private long currentGroup;

  DecodedTracks(Catalog catalog) {
    this.catalog = catalog;
    decoders =
        IntStream.range(0, catalog.tracks().size())
            .mapToObj(track -> new TrackDecoder(catalog.tracks().get(track), newBuilder(track)))
            .toList();
  }

  void enterGroup(long group) {
    currentGroup = group;
  }

  TrackDecoder decoder(int track) {
    if (track < 0 || track >= decoders.size()) {
      throw new FormatException("a picture names a track that the catalog lacks");
    }
    return decoders.get(track);
  }

  private Picture pictureOf(int dependentTrack, Dependency dependency) {
    return decoder(catalog.trackIndex(dependentTrack, dependency))
        .pictureOf(dependency.group(), currentGroup);
  }

  private LeadInBuilder newBuilder(int track) {
    return new LeadInBuilder(
        catalog.rig(), catalog.tracks().get(track), dependency -> pictureOf(track, dependency));
  }

  @Override
  public void close() {
    decoders.forEach(TrackDecoder::close);
  }
}
