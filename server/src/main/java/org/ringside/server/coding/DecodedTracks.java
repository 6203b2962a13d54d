package org.ringside.server.coding;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.FormatException;
import org.ringside.proto.LeadInBuilder;
import org.ringside.proto.Recipe.Dependency;

/** A decoder for each track that needs one, and lead-ins built from what they hold. */
final class DecodedTracks implements AutoCloseable {
  private final Catalog catalog;
  private final Map<Integer, TrackDecoder> decoders = new ConcurrentHashMap<>();
  private long currentGroup;

  DecodedTracks(Catalog catalog) {
    this.catalog = catalog;
  }

  void enterGroup(long group) {
    currentGroup = group;
  }

  TrackDecoder decoder(int track) {
    if (track < 0 || track >= catalog.tracks().size()) {
      throw new FormatException("a picture names a track that the catalog lacks");
    }
    return decoders.computeIfAbsent(
        track, unused -> new TrackDecoder(catalog.tracks().get(track), newBuilder(track)));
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
    decoders.values().forEach(TrackDecoder::close);
  }
}
