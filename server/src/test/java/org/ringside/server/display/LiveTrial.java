package org.ringside.server.display;

import java.util.List;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.common.ViewInstant;

/** The steps of the live eight-view rendition, one by one, for timing. */
public final class LiveTrial implements AutoCloseable {
  private final MovedKeys mover;
  private final ViewsCoder coder;
  private final ViewFilter filter;
  private final ViewFilter.Output output;
  private List<KeyView> keys = List.of();

  public LiveTrial(Catalog stream, CodingSettings settings) {
    Profile profile = Profiles.EIGHT_VIEW;
    Sweep sweep = Sweep.of(profile, stream.rig(), 1);
    try (DisplayRenditions renditions = new DisplayRenditions(stream, List.of(profile), settings)) {
      coder =
          new ViewsCoder(
              sweep,
              renditions.catalog(),
              profile.liveFps(),
              DisplayRenditions.settingsFor(settings, 15));
    }
    mover = new MovedKeys(sweep, stream.rig());
    filter = ViewFilter.live(sweep, true);
    output =
        new ViewFilter.Output(
            0, profile.quilt().tilesOf(new Picture(profile.quilt().size())), List.of());
  }

  public void moveKeys(ViewInstant instant) {
    keys = mover.of(new HeldPictures(instant.colours(), instant.depths()));
  }

  public void filterAlone() {
    filter.apply(keys, output);
  }

  public void filterAndCode(boolean startsGroup) {
    coder.code(keys, 0, startsGroup);
  }

  @Override
  public void close() {
    coder.close();
    mover.close();
  }
}
