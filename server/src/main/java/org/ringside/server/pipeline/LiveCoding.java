package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.logging.Logger;
import org.ringside.proto.StreamSink;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.common.ViewSource;

/**
 * How a server codes its streams.
 *
 * @param settings for a stream of so many frames a second, given the effort that it can afford
 * @param audienceOfStream how many viewers each view of a stream has; empty keeps the root in place
 */
public record LiveCoding(
    BiFunction<Double, Effort, CodingSettings> settings,
    Function<String, Map<String, Integer>> audienceOfStream) {

  private static final Logger LOG = Logger.getLogger(LiveCoding.class.getName());

  /** What a core carries at {@code veryfast}, depth estimation included, with room to spare. */
  private static final double EASY_PIXELS_PER_SECOND = 10e6;

  void run(ViewSource source, StreamSink sink, MeterRegistry metrics) throws InterruptedException {
    double pixelsPerSecond =
        source.fps() * source.rig().size().area() * source.rig().views().size();
    boolean easy =
        pixelsPerSecond <= EASY_PIXELS_PER_SECOND * Runtime.getRuntime().availableProcessors();
    CodingSettings chosen = settings.apply(source.fps(), easy ? Effort.VERYFAST : Effort.SUPERFAST);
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
    RootFollower follower =
        new RootFollower(source.rig(), () -> audienceOfStream.apply(source.name()));
    try (Pipeline pipeline = new Pipeline(source, chosen, sink, metrics)) {
      pipeline.encoder().renumberBy(follower);
      pipeline.run();
    }
  }
}
