package org.ringside.server.show;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.logging.Logger;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewSource;
import org.ringside.server.display.Profile;
import org.ringside.server.hub.Hub;
import org.ringside.server.pipeline.Pipeline;

/**
 * How a server codes its streams.
 *
 * @param settings for a stream of so many frames a second, given the effort that it can afford
 * @param followViewers whether the root moves to the view that most viewers watch
 * @param displays the 3D displays that streams have renditions for
 */
public record LiveCoding(
    BiFunction<Double, Effort, CodingSettings> settings,
    boolean followViewers,
    List<Profile> displays) {

  private static final Logger LOG = Logger.getLogger(LiveCoding.class.getName());

  /** What a core carries at {@code veryfast}, depth estimation included, with room to spare. */
  private static final double EASY_PIXELS_PER_SECOND = 10e6;

  /** What a second's anchor and its lead-in cost, which weighs most at low frame rates. */
  private static final int ANCHOR_COST_PICTURES = 15;

  CodingSettings settingsFor(Lineup lineup) {
    double pixelsPerSecond =
        (lineup.fps() + ANCHOR_COST_PICTURES)
            * lineup.rig().size().area()
            * (lineup.rig().views().size() + lineup.down().size());
    boolean easy =
        pixelsPerSecond <= EASY_PIXELS_PER_SECOND * Runtime.getRuntime().availableProcessors();
    return settings.apply(lineup.fps(), easy ? Effort.VERYFAST : Effort.FASTEST);
  }

  void run(ViewSource source, Hub hub, MeterRegistry metrics) throws InterruptedException {
    CodingSettings chosen = settingsFor(source.lineup());
    LOG.info(
        String.format(
            Locale.ROOT,
            "%s: %d views of %s at %.4g frames/s, layout %s, effort %s",
            source.name(),
            source.rig().views().size(),
            source.rig().size(),
            source.fps(),
            source.rig().layout().key(),
            chosen.effort().name().toLowerCase(Locale.ROOT)));
    try (Broadcast broadcast = new Broadcast(hub, chosen, displays);
        Pipeline pipeline = new Pipeline(source, chosen, broadcast, metrics)) {
      broadcast.drawOn(pipeline);
      if (followViewers) {
        pipeline.encoder().renumberBy(rig -> new RootFollower(rig, hub::viewersByView));
      }
      pipeline.run();
    }
  }
}
