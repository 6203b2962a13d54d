package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.ringside.proto.StreamSink;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.common.ViewSource;

/**
 * How a server codes its streams.
 *
 * @param settingsAtRate the settings for a stream of so many frames a second
 * @param audienceOfStream how many viewers each view of a stream has; empty keeps the root in place
 */
public record LiveCoding(
    DoubleFunction<CodingSettings> settingsAtRate,
    Function<String, Map<String, Integer>> audienceOfStream) {

  void run(ViewSource source, StreamSink sink, MeterRegistry metrics) throws InterruptedException {
    CodingSettings settings = settingsAtRate.apply(source.fps());
    RootFollower follower =
        new RootFollower(source.rig(), () -> audienceOfStream.apply(source.name()));
    try (Pipeline pipeline = new Pipeline(source, settings, sink, metrics)) {
      pipeline.encoder().renumberBy(follower);
      pipeline.run();
    }
  }
}
