package org.ringside.server.show;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.PlainRenditions;
import org.ringside.server.coding.ThumbnailEncoder;
import org.ringside.server.coding.ViewPictures;
import org.ringside.server.display.DisplayRenditions;
import org.ringside.server.display.Profile;
import org.ringside.server.hub.Hub;

/**
 * Passes a coded stream to its hub, with the renditions and thumbnails that are asked for there.
 */
final class Broadcast implements StreamSink, AutoCloseable {
  private final Hub hub;
  private final CodingSettings settings;
  private final List<Profile> profiles;
  private @Nullable ViewPictures pictures;
  private @Nullable PlainRenditions renditions;
  private @Nullable DisplayRenditions displays;

  Broadcast(Hub hub, CodingSettings settings, List<Profile> profiles) {
    this.profiles = profiles;
    this.hub = hub;
    this.settings = settings;
  }

  /** Says where the pictures of the instants to come are found. */
  void drawOn(ViewPictures source) {
    pictures = source;
  }

  @Override
  public void announce(Catalog catalog) {
    close();
    renditions = new PlainRenditions(catalog, settings);
    displays = new DisplayRenditions(renditions.catalog(), profiles, settings);
    hub.announce(displays.catalog());
  }

  @Override
  public void publish(CodedInstant instant) {
    ViewPictures source = Objects.requireNonNull(pictures);
    PlainRenditions plain = Objects.requireNonNull(renditions);
    Set<Track> watched = hub.watchedTracks();
    hub.publish(
        Objects.requireNonNull(displays)
            .extend(plain.extend(instant, watched, source), watched, source));
    ViewRig rig = plain.catalog().rig();
    hub.thumbnails()
        .supplyOne(rig.names(), view -> ThumbnailEncoder.jpeg(source.colour(rig.indexOf(view))));
  }

  @Override
  public void close() {
    if (renditions != null) {
      renditions.close();
    }
    if (displays != null) {
      displays.close();
    }
  }
}
