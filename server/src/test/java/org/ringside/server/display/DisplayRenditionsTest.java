package org.ringside.server.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.HypercubeNumbering;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.PlainRenditions;
import org.ringside.server.probe.Reception;
import org.ringside.server.synthesis.SourceView;
import org.ringside.server.testing.Eventually;

class DisplayRenditionsTest {
  private static final ViewRig RIG = BarScene.rig();
  private static final List<SourceView> SEEN =
      RIG.views().stream().map(view -> BarScene.seenBy(view.camera())).toList();
  private static final HeldPictures PICTURES =
      new HeldPictures(
          SEEN.stream().map(SourceView::picture).toList(),
          SEEN.stream().map(SourceView::depth).toList());
  private static final Catalog STREAM =
      new Catalog(
          0,
          "bars",
          30,
          10,
          RIG,
          HypercubeNumbering.number(RIG, Hypercube.PathRule.SMALLEST_SUM),
          RIG.names().stream()
              .flatMap(view -> PlainRenditions.tracksOf(Track.MULTIVIEW, view, RIG.size()).stream())
              .toList());

  private long frame;

  private CodedInstant next(DisplayRenditions renditions, Set<Track> watched) {
    int index = (int) (frame % 10);
    Stamp stamp = new Stamp(0, 100 + frame / 10, index, index, frame++, 0, 0, false);
    return renditions.extend(new CodedInstant(stamp, List.of()), watched, PICTURES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"test", "test-quilt", "test-compare"})
  void aRenditionIsMadeOnlyWhileItIsWatchedAndEveryGroupOfItCanBeDecoded(String rendition) {
    try (DisplayRenditions renditions =
        new DisplayRenditions(STREAM, List.of(BarScene.PROFILE), CodingSettings.defaults(30))) {
      Catalog catalog = renditions.catalog();
      Set<Track> watched =
          catalog.tracks().stream()
              .filter(track -> track.rendition().equals(rendition))
              .collect(Collectors.toSet());
      assertThat(next(renditions, Set.of()).pictures()).isEmpty();

      Set<Long> groups = new HashSet<>();
      Reception reception = new Reception(unused -> {});
      reception.announce(catalog);
      Eventually.holds(
          "pictures come in three groups",
          () -> {
            CodedInstant instant = next(renditions, watched);
            reception.publish(instant);
            for (CodedPicture picture : instant.pictures()) {
              assertThat(watched).contains(catalog.tracks().get(picture.track()));
              groups.add(instant.stamp().group());
            }
            return groups.size() >= 3;
          });

      frame += 10 - frame % 10;
      for (int instant = 0; instant < 80; instant++) {
        assertThat(next(renditions, Set.of()).pictures()).isEmpty();
      }
    }
  }

  @Test
  void theCatalogReadsBackAndGrowsByUnderTwoKilobytes() {
    try (DisplayRenditions renditions =
        new DisplayRenditions(STREAM, List.of(Profiles.EIGHT_VIEW), CodingSettings.defaults(30))) {
      String json = CatalogJson.write(renditions.catalog());
      assertThat(CatalogJson.read(json)).isEqualTo(renditions.catalog());
      assertThat(json.length() - CatalogJson.write(STREAM).length()).isLessThan(2048);
      assertThat(renditions.catalog().withTracks(STREAM.tracks())).isEqualTo(STREAM);
    }
  }
}
